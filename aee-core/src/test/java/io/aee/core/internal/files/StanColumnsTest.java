package io.aee.core.internal.files;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class StanColumnsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            x.1;x.2;tau;µ                   | x.1=0;x.2=1;tau=2;µ=3
            log.sigma;log_sigma             | log_sigma_2=0;log_sigma=1
            b[1,1];b[1, 2];b[2][1];b.2.2    | b.1.1=0;b.2.1=2;b.1.2=1;b.2.2=3
            mu.1;sd.1;mu.2;sd.2             | mu.1=0;mu.2=2;sd.1=1;sd.2=3
            x.0;x.1;y.2                     | x_0=0;x_1=1;y_2=2
            a;a.1                           | a_2=0;a_1=1
            lp__;=cmd();2 theta;z.real;t:1  | lp_=0;cmd=1;x2_theta=2;z_real=3;t_1=4
            """)
    void namesAndOrderAreStans(String names, String expected) {
        assertThat(StanColumns.of(List.of(names.split(";", -1))))
                .map(column -> column.name() + "=" + column.quantity())
                .containsExactly(expected.split(";", -1));
    }

    @Test
    void anyNamesGiveDistinctColumnsThatNeedNoFurtherChange() {
        SplittableRandom random = new SplittableRandom(1);
        List<String> parts = List.of("a", "b", "_", ".", ".1", ".2", "[1]", "[2,1]", "0", " ", "\"", "\n");
        for (int trial = 0; trial < 2000; trial++) {
            List<String> names = Stream.generate(() -> random.ints(random.nextInt(1, 4), 0, parts.size())
                            .mapToObj(parts::get)
                            .collect(Collectors.joining()))
                    .limit(6)
                    .toList();

            List<StanColumns.Column> columns = StanColumns.of(names);

            List<String> header = columns.stream().map(StanColumns.Column::name).toList();
            assertThat(header)
                    .as(names.toString())
                    .doesNotHaveDuplicates()
                    .allMatch(name -> name.matches("[a-z]\\w*(?<!__)(\\.[1-9]\\d*)*"));
            assertThat(columns)
                    .map(StanColumns.Column::quantity)
                    .containsExactlyInAnyOrderElementsOf(
                            IntStream.range(0, 6).boxed().toList());
            assertThat(StanColumns.of(header)).map(StanColumns.Column::name).isEqualTo(header);
        }
    }
}
