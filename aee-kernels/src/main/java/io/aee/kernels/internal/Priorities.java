package io.aee.kernels.internal;

import io.aee.api.Preset;

/** The priorities of the built-in kernels, with room between them for a plugin's. */
public final class Priorities {
    /** A local kernel is the default under the paper's preset. */
    public static final int LOCAL = 50;

    private static final int JUMPING = 90;

    private Priorities() {}

    /** Returns that of a kernel which jumps between modes: the default, but no part of the paper's method. */
    public static int jumping(Preset preset) {
        return preset == Preset.AUTO ? JUMPING : 0;
    }
}
