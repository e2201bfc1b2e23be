package io.aee.api;

/**
 * An option that a plugin declares, and that users give as {@code --set name=value}.
 *
 * @param name the key
 * @param defaultValue the value if none is given; empty if the plugin then works one out itself
 * @param description one line of help
 */
public record Option(String name, String defaultValue, String description) {}
