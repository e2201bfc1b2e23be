package io.aee.cli.internal.run;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class StagedJobTest {
    /** A default that was left in place would hide the job's own answer, such as that its end is not in sight. */
    @Test
    void leavesNoMethodOfAJobToItsDefault() {
        assertThat(Stream.of(StagedJob.class.getMethods())
                        .filter(Method::isDefault)
                        .map(Method::getName))
                .isEmpty();
    }
}
