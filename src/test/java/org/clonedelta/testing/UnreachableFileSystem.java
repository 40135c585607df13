package org.clonedelta.testing;

import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.hadoop.security.AccessControlException;

/** Paths under /down meet an outage, and all others a refusal. */
public final class UnreachableFileSystem extends RawLocalFileSystem {
  @Override
  public URI getUri() {
    return URI.create("remote:///");
  }

  @Override
  public FileStatus getFileStatus(Path path) throws IOException {
    throw failure(path);
  }

  @Override
  public FileStatus[] listStatus(Path path) throws IOException {
    throw failure(path);
  }

  @Override
  public boolean exists(Path path) throws IOException {
    throw failure(path);
  }

  @Override
  public FSDataInputStream open(Path path, int buffer) throws IOException {
    throw failure(path);
  }

  private static IOException failure(Path path) {
    return path.toUri().getPath().startsWith("/down")
        ? new ConnectException("no answer")
        : new AccessControlException("not for you");
  }
}
