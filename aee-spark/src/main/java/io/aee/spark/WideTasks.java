package io.aee.spark;

import com.google.common.math.IntMath;
import java.util.HashMap;
import java.util.Map;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.resource.ResourceProfile;
import org.apache.spark.resource.ResourceProfileBuilder;
import org.apache.spark.resource.TaskResourceRequests;
import org.apache.spark.status.api.v1.ExecutorSummary;
import scala.jdk.javaapi.CollectionConverters;

/** Lets one Spark task have many cores of an executor, by stage-level scheduling. */
final class WideTasks {
    private final JavaSparkContext context;
    private final boolean supported;

    /** Spark keeps every profile that it is given, so each is made once. */
    private final Map<Integer, ResourceProfile> profiles = new HashMap<>();

    WideTasks(JavaSparkContext context) {
        this.context = context;
        // Local mode has no profiles, and under dynamic allocation each would get executors of its own.
        this.supported = !context.isLocal() && !context.getConf().getBoolean("spark.dynamicAllocation.enabled", false);
    }

    /** Returns the most cores for a task that leave none of any executor's unused. */
    int cores() {
        return !supported
                ? 1
                : Math.max(
                        1,
                        CollectionConverters.asJava(context.sc().statusStore().executorList(true)).stream()
                                .mapToInt(ExecutorSummary::totalCores)
                                .reduce(0, IntMath::gcd));
    }

    ResourceProfile profile(int cores) {
        return profiles.computeIfAbsent(
                cores,
                key -> new ResourceProfileBuilder()
                        .require(new TaskResourceRequests().cpus(cores))
                        .build());
    }
}
