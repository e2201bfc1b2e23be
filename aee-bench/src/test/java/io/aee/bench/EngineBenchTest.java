package io.aee.bench;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class EngineBenchTest {
    @Test
    void everyCommandIsOneThatTheBenchmarksAcceptWithItsCountsScaled() {
        EngineBench engine = new EngineBench();
        engine.cases = Path.of("my cases");
        engine.earlier = Path.of("old", "aee");
        engine.scale = 0.1;

        assertThat(engine.commands())
                .allSatisfy(command -> assertThat(Bench.parser()
                                .parseArgs(command.toArray(String[]::new))
                                .hasSubcommand())
                        .isTrue())
                .anySatisfy(command -> assertThat(command).contains("--cases=my cases", "--seeds=1"))
                .anySatisfy(command -> assertThat(command).contains("--random=10", "--distance=12"))
                .anySatisfy(command -> assertThat(command).contains("cost", "--seeds=1"));
    }
}
