package dev.bivi.io.json;

import dev.bivi.io.InputException;
import dev.bivi.io.Names;
import dev.bivi.io.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A value in a JSON file that knows its line and its path, so that every refusal can name them. */
public final class JsonValue {
  private final Place place;

  /** Members, Elements, a double[] for an array of numbers, a String, Double, Boolean or null. */
  private final @Nullable Object content;

  JsonValue(Place place, @Nullable Object content) {
    this.place = place;
    this.content = content;
  }

  /** Reads a file. Duplicate keys and numbers that are not finite are refused. */
  public static JsonValue read(Path file) {
    return parse(file, TextFiles.read(file));
  }

  /** As {@link #read}, from text; {@code file} only names it in messages. */
  public static JsonValue parse(Path file, String text) {
    return JsonReader.parse(file, text);
  }

  /** Refuses any other key of this object, with a suggestion. {@code description} is free text. */
  public JsonValue allowOnly(String... keys) {
    List<String> known = List.of(keys);
    for (Map.Entry<String, JsonValue> member : members().entrySet()) {
      String key = member.getKey();
      if (!known.contains(key) && !key.equals("description")) {
        throw member.getValue().error("unknown key" + Names.suggestion(key, known));
      }
    }
    return this;
  }

  /** A member of this object that must be there. */
  public JsonValue get(String key) {
    JsonValue member = members().get(key);
    if (member == null) {
      throw error("the key \"" + key + "\" is missing");
    }
    return member;
  }

  /** A member of this object, or null if it is absent or null. */
  public @Nullable JsonValue find(String key) {
    JsonValue member = members().get(key);
    return member == null || member.isNull() ? null : member;
  }

  /** The keys of this object, in the file's order. */
  public List<String> keys() {
    return List.copyOf(members().keySet());
  }

  /** The elements of this array. */
  public List<JsonValue> elements() {
    if (content instanceof Elements elements) {
      return elements.values();
    }
    if (!(content instanceof double[] numbers)) {
      throw expected("an array");
    }
    List<JsonValue> values = new ArrayList<>();
    for (double number : numbers) {
      values.add(new JsonValue(place.element(values.size(), place.line()), number));
    }
    return values;
  }

  /** Whether this is JSON's null. */
  public boolean isNull() {
    return content == null;
  }

  /** Whether this is a string. */
  public boolean isText() {
    return content instanceof String;
  }

  /** Whether this is a number. */
  public boolean isNumber() {
    return content instanceof Double;
  }

  /** This string. */
  public String text() {
    if (content instanceof String text) {
      return text;
    }
    throw expected("text in quotes");
  }

  /** This true or false. */
  public boolean truth() {
    if (content instanceof Boolean truth) {
      return truth;
    }
    throw expected("true or false");
  }

  /** This finite number. */
  public double number() {
    if (content instanceof Double number) {
      return number;
    }
    throw expected("a number");
  }

  /** This whole number, which must be {@code least} or more. */
  public int integer(int least) {
    double number = number();
    if (number < least || number != (int) number) {
      throw expected("a whole number from " + least + " to " + Integer.MAX_VALUE);
    }
    return (int) number;
  }

  /** This array of finite numbers; not a copy. */
  public double[] numbers() {
    if (content instanceof double[] numbers) {
      return numbers;
    }
    List<JsonValue> elements = elements();
    double[] numbers = new double[elements.size()];
    for (int i = 0; i < numbers.length; i++) {
      numbers[i] = elements.get(i).number();
    }
    return numbers;
  }

  /** This array of exactly {@code length} finite numbers. */
  public double[] numbers(int length) {
    double[] numbers = numbers();
    if (numbers.length != length) {
      throw error("expected " + length + " numbers, but found " + numbers.length);
    }
    return numbers;
  }

  /** This array of {@code size} rows of {@code size} numbers each. */
  public double[][] squareMatrix(int size) {
    List<JsonValue> rows = elements();
    if (rows.size() != size) {
      throw error("expected " + size + " rows, but found " + rows.size());
    }
    double[][] matrix = new double[size][];
    for (int i = 0; i < size; i++) {
      matrix[i] = rows.get(i).numbers(size);
    }
    return matrix;
  }

  /** A fault in this value, for the caller to throw. */
  public InputException error(String cause) {
    return new InputException(toString(), cause);
  }

  /** The file, the line and the path, as {@link InputException#blame} wants them. */
  @Override
  public String toString() {
    return place.describe();
  }

  private Map<String, JsonValue> members() {
    if (content instanceof Members members) {
      return members.values();
    }
    throw expected("an object in braces");
  }

  private InputException expected(String kind) {
    String found;
    if (content instanceof Members) {
      found = "an object";
    } else if (content instanceof Elements || content instanceof double[]) {
      found = "an array";
    } else if (content instanceof String text) {
      found = "the text " + InputException.quote(text);
    } else {
      found = String.valueOf(content);
    }
    return error("expected " + kind + ", but found " + found);
  }

  record Members(Map<String, JsonValue> values) {}

  record Elements(List<JsonValue> values) {}

  /** Where a value stands. It links to its parent, so a path is spelt out only for a message. */
  record Place(Path file, int line, @Nullable Place parent, Object step) {
    Place member(String key, int onLine) {
      return new Place(file, onLine, this, key);
    }

    Place element(int index, int onLine) {
      return new Place(file, onLine, this, index);
    }

    String describe() {
      return file + ", line " + line + (parent == null ? "" : ", " + path());
    }

    private String path() {
      if (parent == null) {
        return "";
      }
      String above = parent.path();
      if (step instanceof String key) {
        String shown = key.matches("\\w{1,40}") ? key : InputException.quote(key);
        return above.isEmpty() ? shown : above + "." + shown;
      }
      return above + "[" + step + "]";
    }
  }
}
