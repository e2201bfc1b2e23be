/** Requires aee's libraries by their module names. */
module outside {
    requires com.google.guice;
    requires io.aee.api;
    requires io.aee.core;
    requires io.aee.kernels;
    requires io.aee.mixture;
    requires io.aee.rings;
    requires io.aee.targets;
}
