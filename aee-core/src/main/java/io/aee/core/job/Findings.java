package io.aee.core.job;

import io.aee.core.internal.files.Summary;
import java.util.Map;

/** What a {@link Job} has found so far. */
public interface Findings {
    /**
     * Returns the members of {@code summary.json}, usually {@link Summary#of} and more. They include {@code verdict}.
     * The format, versions, request and inputs are added to them.
     */
    Map<String, Object> summary();

    /** Adds the other files, such as the draws. */
    void write(NewFiles files);
}
