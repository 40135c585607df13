package org.clonedelta.input;

import java.io.IOException;
import java.net.URI;
import java.util.regex.Pattern;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;

/** Turns the paths that users write into Hadoop's. A path is a name, never a glob or a list. */
public final class Locations {
  private static final Pattern SCHEME = Pattern.compile("[A-Za-z][A-Za-z0-9+.-]+:/");

  private Locations() {}

  /**
   * The absolute place of a path from the command line; without a scheme, on the default file
   * system.
   */
  public static Path of(String path, Configuration conf) {
    try {
      Path parsed = parse(path);
      return fileSystem(parsed, conf).makeQualified(parsed);
    } catch (IOException | IllegalArgumentException e) {
      throw unusable(path, e);
    }
  }

  /**
   * The file system of a path. The local one is taken raw: Hadoop's checksum layer fails on a colon
   * in a name, and on a file edited since its {@code .crc} was written.
   */
  public static FileSystem fileSystem(Path path, Configuration conf) throws IOException {
    URI uri = path.toUri().getScheme() == null ? FileSystem.getDefaultUri(conf) : path.toUri();
    if (!"file".equals(uri.getScheme())) {
      return path.getFileSystem(conf);
    }
    FileSystem local = new RawLocalFileSystem();
    local.initialize(URI.create("file:///"), conf);
    return local;
  }

  /** A colon starts a URI only before a slash, so {@code day:7.tsv} is a file name. */
  static Path parse(String path) {
    return SCHEME.matcher(path).lookingAt() ? new Path(path) : new Path(null, null, path);
  }

  static UserError unusable(String path, Exception cause) {
    return new UserError(
        "'%s' cannot be opened: %s. Check the path, and that you may read it."
            .formatted(path, cause.getMessage()));
  }
}
