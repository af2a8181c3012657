package org.erplens.io;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializer;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonToken;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.nio.file.Path;
import org.erplens.data.UserError;
import org.erplens.io.parse.Limits;

/** Records to JSON and back. Names are in snake case, and NaN is written as null. */
public final class Json {
  private static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .registerTypeAdapter(double.class, new NullAsNaN())
          .registerTypeAdapter(
              Double.class,
              (JsonSerializer<Double>)
                  (value, type, context) ->
                      Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE)
          .serializeNulls()
          .disableHtmlEscaping()
          .setPrettyPrinting()
          .create();

  private static final double BYTES_PER_VALUE = 150;

  private Json() {}

  public static String text(Object value) {
    return GSON.toJson(value) + "\n";
  }

  public static JsonElement tree(Object value) {
    return GSON.toJsonTree(value);
  }

  /** Reads JSON that came from the given file, which an error then names. */
  public static <T> T parse(String text, Class<T> type, Path file) {
    checkNesting(text, file);
    T value;
    try {
      value = GSON.fromJson(text, type);
    } catch (RuntimeException failure) {
      // Gson wraps the refusal of a record's constructor, which is what says why.
      Throwable cause = failure.getCause();
      Throwable told = cause instanceof UserError ? cause : failure;
      String reason = String.valueOf(told.getMessage()).lines().findFirst().orElse("");
      reason = reason.substring(0, Math.min(reason.length(), 200));
      throw UserError.in(
          file,
          "Its JSON is damaged or of another kind ("
              + reason.replaceAll("^[\\w.]+Exception: |Use JsonReader.* to accept ", "")
              + ").",
          "Check that it is the right file, and correct or restore it.");
    }
    if (value == null) {
      throw UserError.in(file, "It is empty.", "Check that it is the right file, or restore it.");
    }
    return value;
  }

  /**
   * A tree takes some hundred bytes for each bracket, so a small file of nothing else could fill
   * the heap.
   */
  private static void checkNesting(String text, Path file) {
    int depth = 0;
    long values = 0;
    boolean quoted = false;
    try {
      for (int at = 0; at < text.length(); at++) {
        char next = text.charAt(at);
        if (quoted && next == '\\') {
          at++;
        } else if (next == '"') {
          quoted = !quoted;
        } else if (!quoted && (next == '[' || next == '{')) {
          Limits.checkNesting(++depth);
          values++;
        } else if (!quoted) {
          depth = Math.max(0, depth - (next == ']' || next == '}' ? 1 : 0));
          values += next == ',' ? 1 : 0;
        }
      }
      Limits.checkMemory(BYTES_PER_VALUE * values + 2.0 * text.length());
    } catch (UserError error) {
      throw error.at(file.toString());
    }
  }

  private static final class NullAsNaN extends TypeAdapter<Double> {
    @Override
    public void write(JsonWriter out, Double value) throws IOException {
      if (Double.isFinite(value)) {
        out.value(value.doubleValue());
      } else {
        out.nullValue();
      }
    }

    @Override
    public Double read(JsonReader in) throws IOException {
      if (in.peek() == JsonToken.NULL) {
        in.nextNull();
        return Double.NaN;
      }
      return in.nextDouble();
    }
  }
}
