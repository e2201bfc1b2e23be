package io.aee.cli.internal.model;

import io.aee.api.host.UserCode;
import io.aee.core.Listener;
import io.aee.core.Run;
import io.aee.core.SamplingException;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Stops a one-file model that writes to a static array on several threads. The engine's spot check sees this only if
 * threads happen to collide on a state that it checks; watching the arrays themselves needs no such luck.
 */
final class StaticScratchWatch implements Listener {
    /** A scratch array changes in every block, whereas a table that is filled on first use settles. */
    private static final int CHANGES = 3;

    private final Map<Field, Integer> hashes = new LinkedHashMap<>();
    private int blocks;

    StaticScratchWatch(List<Class<?>> classes) {
        classes.stream()
                .flatMap(type -> Stream.of(type.getDeclaredFields()))
                .filter(field -> Modifier.isStatic(field.getModifiers()))
                .filter(field -> field.getType() == double[].class || field.getType() == double[][].class)
                .forEach(field -> hashes.put(field, hashOf(field)));
    }

    @Override
    public void blockDone(Run run) {
        hashes.entrySet()
                .removeIf(entry -> entry.setValue(hashOf(entry.getKey())).equals(entry.getValue()));
        if (++blocks >= CHANGES && !hashes.isEmpty()) {
            Field field = hashes.keySet().iterator().next();
            throw new SamplingException(
                    field.getDeclaringClass().getSimpleName()
                            + " is not thread-safe: it keeps writing to the static array '" + field.getName()
                            + "'. Remove 'static', since each thread has a target of its own, or give --threads 1",
                    null,
                    null);
        }
    }

    private static int hashOf(Field field) {
        return UserCode.call("reading " + field.getName(), () -> {
            try {
                field.setAccessible(true);
                return Arrays.deepHashCode(new Object[] {field.get(null)});
            } catch (IllegalAccessException e) {
                throw new IllegalStateException(e);
            }
        });
    }
}
