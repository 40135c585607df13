package org.clonedelta.operations;

import java.io.IOException;
import java.net.URI;
import java.util.concurrent.locks.LockSupport;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/**
 * Local disk under the scheme {@code stalling}. It halts for good at the first move to a path that
 * matches {@code $STALL_AT}, so that a test can kill the process exactly there.
 */
public final class StallingFileSystem extends RawLocalFileSystem {
  static final String STALLED = "the file system has stalled";

  @Override
  public URI getUri() {
    return URI.create("stalling:///");
  }

  @Override
  public boolean rename(Path source, Path target) throws IOException {
    if (target.toString().matches(System.getenv("STALL_AT"))) {
      System.err.println(STALLED);
      while (true) {
        LockSupport.park();
      }
    }
    return super.rename(source, target);
  }
}
