package io.aee.core.internal.run;

import io.aee.api.Warning;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What a result records of how its parts were made.
 *
 * @param options the options in force, by plugin and key
 * @param warnings gives the warnings about the data and the choice of parts
 */
public record Provenance(Map<String, Map<String, String>> options, Supplier<List<Warning>> warnings) {
    /** That of parts which were bound by hand. */
    public static final Provenance NONE = new Provenance(Map.of(), List::of);
}
