package io.aee.models.internal.data;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Finds a header that stands behind a #, as numpy's {@code savetxt} writes it. */
final class CommentedHeader {
    private CommentedHeader() {}

    /** Returns the last comments above the data that have one name for each column: the names, and perhaps the units. */
    static List<Row> of(String text, TableLayout layout, char separator) {
        List<String> lines = text.lines().limit(layout.firstLine() - 1L).toList();
        List<Row> header = new ArrayList<>();
        for (int i = lines.size() - 1; i >= 0; i--) {
            String comment = lines.get(i).replaceAll("^#+ *|[,;\\s]+$", "");
            if (comment.codePoints().noneMatch(Character::isLetter)) {
                continue;
            }
            // numpy takes the header as it is given, so its separator need not be that of the data.
            Optional<Row> names = Stream.of(separator, ',', RowReader.BLANKS)
                    .flatMap(each -> RowReader.rows(comment, each))
                    .filter(row -> row.width() == layout.width() && !row.hasNumber())
                    .min(Comparator.comparing(row -> row.cell(0).text().endsWith(",")));
            if (names.isEmpty()) {
                break;
            }
            header.add(0, names.get());
        }
        return header;
    }
}
