package io.aee.core.internal.state;

import java.io.DataInput;
import java.io.DataOutput;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Saves a record of numbers, flags and enums, each under its name, so that its order may change between releases. */
public final class Records {
    private Records() {}

    /** Writes a record. */
    public static void write(Record value, DataOutput out) throws IOException {
        RecordComponent[] components = value.getClass().getRecordComponents();
        out.writeInt(components.length);
        try {
            for (RecordComponent component : components) {
                Method accessor = component.getAccessor();
                accessor.setAccessible(true);
                out.writeUTF(component.getName());
                out.writeUTF(String.valueOf(accessor.invoke(value)));
            }
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.toString(), e);
        }
    }

    /** Reads what {@link #write} wrote. */
    public static <T extends Record> T read(Class<T> type, DataInput in) throws IOException {
        Map<String, String> saved = new HashMap<>();
        for (int left = in.readInt(); left > 0; left--) {
            saved.put(in.readUTF(), in.readUTF());
        }
        RecordComponent[] components = type.getRecordComponents();
        Object[] values = new Object[components.length];
        for (int i = 0; i < values.length; i++) {
            String text = saved.get(components[i].getName());
            if (text == null) {
                throw new IOException(type.getSimpleName() + " was saved without its " + components[i].getName());
            }
            values[i] = parse(components[i].getType(), text);
        }
        try {
            Constructor<T> constructor = type.getDeclaredConstructor(
                    Arrays.stream(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.toString(), e);
        }
    }

    private static Object parse(Class<?> type, String text) {
        return switch (type.getName()) {
            case "int" -> Integer.parseInt(text);
            case "long" -> Long.parseLong(text);
            case "double" -> Double.parseDouble(text);
            case "boolean" -> Boolean.parseBoolean(text);
            default ->
                Arrays.stream(type.getEnumConstants())
                        .filter(constant -> constant.toString().equals(text))
                        .findFirst()
                        .orElseThrow();
        };
    }
}
