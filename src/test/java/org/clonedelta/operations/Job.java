package org.clonedelta.operations;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;

/**
 * A process that a test started, with its output in a file. Closing it kills it and its children.
 */
final class Job implements AutoCloseable {
  /** Not a measure of speed: it only keeps a hung process from hanging the build. */
  private static final int PATIENCE_SECONDS = 420;

  private final Process process;
  private final Path log;

  /** Starts a command in a folder. A word that is a collection stands for its elements. */
  Job(Path folder, Map<String, String> environment, Object... words) throws IOException {
    log = Files.createTempFile(folder, "job", ".log");
    ProcessBuilder builder = new ProcessBuilder(flatten(words)).directory(folder.toFile());
    builder.environment().put("SPARK_LOCAL_IP", "127.0.0.1");
    builder.environment().putAll(environment);
    process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    process.getOutputStream().close();
  }

  /** Runs a command that must end with this code, and returns its output. */
  static String run(int code, Path folder, Map<String, String> environment, Object... words)
      throws Exception {
    try (Job job = new Job(folder, environment, words)) {
      return job.awaitExit(code);
    }
  }

  static List<String> flatten(Object... words) {
    List<String> flat = new ArrayList<>();
    for (Object word : words) {
      if (word instanceof Collection<?> several) {
        several.forEach(each -> flat.add(each.toString()));
      } else {
        flat.add(word.toString());
      }
    }
    return flat;
  }

  static int freePort() throws IOException {
    try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      return socket.getLocalPort();
    }
  }

  ProcessHandle handle() {
    return process.toHandle();
  }

  String output() throws IOException {
    return new String(Files.readAllBytes(log), UTF_8);
  }

  String awaitExit(int code) throws Exception {
    assertThat(process.waitFor(PATIENCE_SECONDS, TimeUnit.SECONDS))
        .as("ended: %s", output())
        .isTrue();
    assertThat(process.exitValue()).as("exit code of: %s", output()).isEqualTo(code);
    return output();
  }

  void awaitOutput(String regex) throws Exception {
    Pattern pattern = Pattern.compile(regex);
    for (int i = 0; i < PATIENCE_SECONDS * 50 && process.isAlive(); i++) {
      if (pattern.matcher(output()).find()) {
        return;
      }
      Thread.sleep(20);
    }
    assertThat(output()).containsPattern(pattern);
  }

  /** As kill -9. */
  @Override
  public void close() {
    List<ProcessHandle> children = process.descendants().toList();
    process.destroyForcibly().onExit().join();
    children.forEach(ProcessHandle::destroyForcibly);
  }
}
