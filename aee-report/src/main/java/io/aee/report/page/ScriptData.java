package io.aee.report.page;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** Writes maps, lists, arrays and scalars as compact JSON that is safe inside a script element. */
final class ScriptData {
    /** An error of this share of an array's spread is far below a pixel, even after zooming in. */
    private static final double INVISIBLE = 1e-6;

    private ScriptData() {}

    static String of(Object data) {
        StringWriter text = new StringWriter();
        try (JsonGenerator json = new JsonFactory().createGenerator(text)) {
            write(json, data);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return text.toString().replace("<", "\\u003c");
    }

    private static void write(JsonGenerator json, Object data) throws IOException {
        if (data instanceof Map<?, ?> map) {
            json.writeStartObject();
            // In order of name, since the order of Map.of changes from run to run.
            for (Map.Entry<?, ?> entry : new TreeMap<>(map).entrySet()) {
                json.writeFieldName(entry.getKey().toString());
                write(json, entry.getValue());
            }
            json.writeEndObject();
        } else if (data instanceof List<?> list) {
            json.writeStartArray();
            for (Object item : list) {
                write(json, item);
            }
            json.writeEndArray();
        } else if (data instanceof double[] values) {
            write(json, values);
        } else if (data instanceof int[] values) {
            json.writeArray(values, 0, values.length);
        } else if (data instanceof Double value) {
            write(json, value, 0);
        } else {
            json.writeObject(data);
        }
    }

    private static void write(JsonGenerator json, double[] values) throws IOException {
        double low = Double.POSITIVE_INFINITY;
        double high = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            if (Double.isFinite(value)) {
                low = Math.min(low, value);
                high = Math.max(high, value);
            }
        }
        json.writeStartArray();
        for (double value : values) {
            write(json, value, INVISIBLE * Math.min(high - low, Math.abs(value)));
        }
        json.writeEndArray();
    }

    private static void write(JsonGenerator json, double value, double tolerance) throws IOException {
        if (!Double.isFinite(value)) {
            json.writeNull();
        } else if (value == (int) value) {
            json.writeNumber((int) value);
        } else if (Math.abs((float) value - value) < tolerance) {
            json.writeNumber((float) value);
        } else {
            json.writeNumber(value);
        }
    }
}
