package io.aee.cli.internal.run;

import io.aee.api.BadInputException;
import io.aee.core.job.Json;
import io.aee.core.job.RunRecord;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import picocli.CommandLine.Model.CommandSpec;

/**
 * What a run was asked to do, apart from anything that the warm-up chose. It is all that is needed to repeat the run.
 *
 * @param command the subcommand
 * @param flags its arguments at the start
 * @param changes the later changes to its budget, in order
 */
public record RunRequest(String command, Flags flags, List<Change> changes) {
    /** The flags that concern one process alone, and are not passed on to a resumed or repeated run. */
    static final Set<String> NOT_RECORDED = Set.of("out", "config", "quiet", "spark");

    /**
     * A change of budget by {@code aee resume}.
     *
     * @param after the evaluations that had been made by then
     * @param flags the flags that changed
     */
    public record Change(long after, Flags flags) {}

    /** Reads the request in a run's record, with its paths made usable from the working folder. */
    static RunRequest read(RunRecord record, Path folder, Function<String, CommandSpec> commands) {
        Map<String, Object> json = record.request();
        if (!(json.get("command") instanceof String command)) {
            throw new BadInputException(
                    "the run in " + folder + " was made by a program, and only that program can rebuild its model");
        }
        List<Change> changes = Json.objects(json.get("changes")).stream()
                .map(change -> new Change(
                        change.get("after") instanceof Number after ? after.longValue() : 0,
                        Flags.fromJson(Json.object(change.get("options")))))
                .toList();
        Flags flags = Flags.fromJson(Json.object(json.get("options")));
        return new RunRequest(
                command, flags.from(WorkingFolder.find(record, folder), commands.apply(command)), changes);
    }

    Map<String, Object> toJson() {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("command", command);
        json.put("options", flags.filter(name -> !NOT_RECORDED.contains(name)).toJson());
        json.put("changes", changesToJson());
        return json;
    }

    List<Map<String, Object>> changesToJson() {
        return changes.stream()
                .map(change -> Map.<String, Object>of(
                        "after", change.after(), "options", change.flags().toJson()))
                .toList();
    }

    RunRequest with(Flags overrides) {
        return new RunRequest(command, flags.with(overrides), changes);
    }

    /** Returns this request with one more change, which takes in any that the run has not yet reached. */
    RunRequest with(Change change) {
        int reached = changesBy(change.after());
        Flags pending = changes.stream().skip(reached).map(Change::flags).reduce(new Flags(Map.of()), Flags::with);
        List<Change> all = new ArrayList<>(changes.subList(0, reached));
        all.add(new Change(change.after(), pending.with(change.flags())));
        return new RunRequest(command, flags, all);
    }

    /** Returns how many of the changes are in force after some evaluations. */
    int changesBy(long evaluations) {
        return (int) changes.stream()
                .takeWhile(change -> change.after() <= evaluations)
                .count();
    }

    /** Returns the flags that are in force after the first {@code count} changes. */
    Flags flagsAfter(int count) {
        return changes.stream().limit(count).map(Change::flags).reduce(flags, Flags::with);
    }
}
