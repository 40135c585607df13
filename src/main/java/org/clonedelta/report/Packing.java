package org.clonedelta.report;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Base64;
import java.util.zip.GZIPOutputStream;

/** Data as the page holds it: JSON, gzipped, in Base64. No user's text can then be markup. */
final class Packing {
  private static final ObjectMapper JSON = new ObjectMapper();

  private Packing() {}

  static String pack(Object data) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (GZIPOutputStream gzip = new GZIPOutputStream(bytes, 1 << 16)) {
      JSON.writeValue(gzip, data);
    }
    return Base64.getEncoder().encodeToString(bytes.toByteArray());
  }
}
