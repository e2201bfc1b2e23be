package io.aee.core.internal.files;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Columns as the readers of CmdStan's files need them. They take all that follows a name's first dot for indices, and an
 * array for a whole, unbroken run of columns that counts from 1 with the first index fastest.
 */
final class StanColumns {
    /** A name that ends in indices, as {@code b.1.2} or as {@code b[1,2]}. */
    private static final Pattern ELEMENT =
            Pattern.compile("(.+?)((?:\\.\\d{1,9}){1,9}|(?:\\[ ?\\d{1,9}(?:, ?\\d{1,9}){0,8} ?]){1,9})");

    private static final Pattern DIGITS = Pattern.compile("\\d+");
    private static final Pattern NOT_IN_A_NAME = Pattern.compile("[^\\p{L}\\p{Nd}_]+");

    private StanColumns() {}

    /** A column, and the index of the quantity that it holds. */
    record Column(String name, int quantity) {}

    private record Element(String array, List<Integer> indices, int quantity) {
        static Element of(String name, int quantity) {
            Matcher parts = ELEMENT.matcher(name);
            if (!parts.matches()) {
                return new Element(name, List.of(), quantity);
            }
            List<Integer> indices = DIGITS.matcher(parts.group(2))
                    .results()
                    .map(index -> Integer.valueOf(index.group()))
                    .toList();
            return new Element(parts.group(1), indices, quantity);
        }

        String suffix(String separator) {
            return indices.stream().map(index -> separator + index).collect(Collectors.joining());
        }
    }

    /** Returns the columns for quantities with these names. Elements that make no whole array become scalars. */
    static List<Column> of(List<String> names) {
        Map<String, List<Element>> arrays = IntStream.range(0, names.size())
                .mapToObj(i -> Element.of(names.get(i), i))
                .collect(Collectors.groupingBy(Element::array, LinkedHashMap::new, Collectors.toList()));
        // A name that is sound as it stands is not given to another.
        Set<String> taken = new HashSet<>(arrays.keySet());
        List<Column> columns = new ArrayList<>();
        arrays.forEach((array, elements) -> {
            String stem = identifier(array);
            if (isWhole(elements)) {
                String name = stem.equals(array) ? stem : claim(stem, taken);
                elements.stream()
                        .sorted(Comparator.comparing(StanColumns::lastIndexFirst, Arrays::compare))
                        .forEach(element -> columns.add(new Column(name + element.suffix("."), element.quantity())));
            } else {
                elements.forEach(element ->
                        columns.add(new Column(claim(stem + element.suffix("_"), taken), element.quantity())));
            }
        });
        return columns;
    }

    private static boolean isWhole(List<Element> elements) {
        int rank = elements.get(0).indices().size();
        if (elements.stream()
                .anyMatch(e -> e.indices().size() != rank || e.indices().contains(0))) {
            return false;
        }
        double cells = IntStream.range(0, rank)
                .mapToDouble(axis -> elements.stream()
                        .mapToInt(element -> element.indices().get(axis))
                        .max()
                        .orElseThrow())
                .reduce(1, (a, b) -> a * b);
        return cells == elements.size()
                && elements.stream().map(Element::indices).distinct().count() == elements.size();
    }

    private static int[] lastIndexFirst(Element element) {
        List<Integer> indices = element.indices();
        return IntStream.range(0, indices.size())
                .map(i -> indices.get(indices.size() - 1 - i))
                .toArray();
    }

    /** Stan's names begin with a letter. Those that end in two underscores are the sampler's own. */
    private static String identifier(String name) {
        String joined = Arrays.stream(NOT_IN_A_NAME.split(name, -1))
                .filter(word -> !word.isEmpty())
                .collect(Collectors.joining("_"))
                .replaceFirst("__+$", "_");
        return !joined.isEmpty() && Character.isLetter(joined.codePointAt(0)) ? joined : "x" + joined;
    }

    private static String claim(String wanted, Set<String> taken) {
        String name = wanted;
        for (int copy = 2; !taken.add(name); copy++) {
            name = wanted + "_" + copy;
        }
        return name;
    }
}
