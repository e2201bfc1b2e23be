package io.aee.core.internal.run;

import io.aee.core.Cluster;
import io.aee.core.Listener;
import io.aee.core.Settings;
import io.aee.core.internal.ladder.Parts;
import java.util.List;
import java.util.Optional;

/** All that a run is made from. */
public record Setup<S>(
        Parts<S> parts, Settings settings, List<Listener> listeners, Optional<Cluster> cluster, Provenance provenance) {
    Setup<S> with(Parts<S> others) {
        return new Setup<>(others, settings, listeners, cluster, provenance);
    }
}
