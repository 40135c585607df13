package org.clonedelta.results;

import static org.apache.parquet.schema.LogicalTypeAnnotation.stringType;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.BINARY;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT32;
import static org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName.INT64;

import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import org.apache.parquet.io.api.Binary;
import org.apache.parquet.io.api.RecordConsumer;
import org.apache.parquet.schema.PrimitiveType.PrimitiveTypeName;
import org.apache.parquet.schema.Type;
import org.apache.parquet.schema.Types;
import org.jspecify.annotations.Nullable;

/** The Java types that a column can hold, and how each is written to Parquet. */
enum ColumnType {
  STRING,
  INT,
  LONG,
  DOUBLE,
  BOOLEAN,
  LONGS,
  DOUBLES,
  STRINGS;

  static ColumnType of(RecordComponent component) {
    return switch (component.getGenericType().getTypeName()) {
      case "java.lang.String" -> STRING;
      case "int", "java.lang.Integer" -> INT;
      case "long", "java.lang.Long" -> LONG;
      case "double", "java.lang.Double" -> DOUBLE;
      case "boolean", "java.lang.Boolean" -> BOOLEAN;
      case "long[]" -> LONGS;
      case "double[]" -> DOUBLES;
      case "java.util.List<java.lang.String>" -> STRINGS;
      default -> throw new IllegalArgumentException("no column type for " + component);
    };
  }

  /** Whether the value is written as null: NaN and the infinities never reach a table. */
  static boolean isMissing(@Nullable Object value) {
    return value == null || (value instanceof Double number && !Double.isFinite(number));
  }

  /** A nullable field; lists have Parquet's standard three levels. */
  Type field(String name) {
    return switch (this) {
      case STRING -> Types.optional(BINARY).as(stringType()).named(name);
      case INT -> Types.optional(INT32).named(name);
      case LONG -> Types.optional(INT64).named(name);
      case DOUBLE -> Types.optional(PrimitiveTypeName.DOUBLE).named(name);
      case BOOLEAN -> Types.optional(PrimitiveTypeName.BOOLEAN).named(name);
      case LONGS -> Types.optionalList().element(LONG.field("element")).named(name);
      case DOUBLES -> Types.optionalList().element(DOUBLE.field("element")).named(name);
      case STRINGS -> Types.optionalList().element(STRING.field("element")).named(name);
    };
  }

  void write(RecordConsumer out, String name, int index, @Nullable Object value) {
    if (value == null || isMissing(value)) {
      return;
    }
    out.startField(name, index);
    switch (this) {
      case STRING -> out.addBinary(Binary.fromString((String) value));
      case INT -> out.addInteger((Integer) value);
      case LONG -> out.addLong((Long) value);
      case DOUBLE -> out.addDouble((Double) value);
      case BOOLEAN -> out.addBoolean((Boolean) value);
      case LONGS -> LONG.writeList(out, elements(value));
      case DOUBLES -> DOUBLE.writeList(out, elements(value));
      case STRINGS -> STRING.writeList(out, elements(value));
    }
    out.endField(name, index);
  }

  /** The elements of an array or a list; any other value is its own single element. */
  static List<?> elements(Object value) {
    if (value instanceof long[] longs) {
      Long[] boxed = new Long[longs.length];
      Arrays.setAll(boxed, i -> longs[i]);
      return Arrays.asList(boxed);
    }
    if (value instanceof double[] doubles) {
      return Arrays.stream(doubles).boxed().toList();
    }
    return value instanceof List<?> list ? list : List.of(value);
  }

  private void writeList(RecordConsumer out, List<?> elements) {
    out.startGroup();
    if (!elements.isEmpty()) {
      out.startField("list", 0);
      for (Object element : elements) {
        out.startGroup();
        write(out, "element", 0, element);
        out.endGroup();
      }
      out.endField("list", 0);
    }
    out.endGroup();
  }
}
