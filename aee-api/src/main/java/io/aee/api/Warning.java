package io.aee.api;

/**
 * Something that the user should know about a run.
 *
 * @param code a fixed name for scripts, such as {@code replicates-disagree}
 * @param message the reason and what to do, in plain words
 * @param severe whether it makes the run unreliable
 */
public record Warning(String code, String message, boolean severe) {}
