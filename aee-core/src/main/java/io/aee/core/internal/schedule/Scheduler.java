package io.aee.core.internal.schedule;

import io.aee.core.internal.ladder.Task;
import java.util.List;

/** Gets tasks done. Which one is used changes no result. */
public interface Scheduler {
    /** Works on the tasks and returns whether all are done. It may return early, so that a slow run stays responsive. */
    boolean run(List<? extends Task<?>> tasks);
}
