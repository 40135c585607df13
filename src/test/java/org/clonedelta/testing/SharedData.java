package org.clonedelta.testing;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.nio.file.Files;
import java.nio.file.Path;

/** Third-party data in the folder {@code shared} beside the checkout, which may be absent. */
public final class SharedData {
  private SharedData() {}

  /** The absolute path of a shared file or folder; skips the calling test where it is absent. */
  public static Path path(String relative) {
    Path path = Path.of("..", "shared", relative).toAbsolutePath().normalize();
    assumeTrue(Files.exists(path), "needs third-party data that is absent: ../shared/" + relative);
    return path;
  }
}
