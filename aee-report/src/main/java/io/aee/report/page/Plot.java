package io.aee.report.page;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Marks on a pair of axes. Later marks cover earlier ones. */
public final class Plot {
    private final Map<String, Object> fields = new HashMap<>();
    private final List<Object> marks = new ArrayList<>();

    /** Starts an empty plot. The title may be empty. */
    public Plot(String title, Axis x, Axis y) {
        fields.putAll(Map.of("title", title, "x", x.data(), "y", y.data(), "marks", marks));
    }

    /** Adds a mark. */
    public Plot add(Mark mark) {
        marks.add(mark.data());
        return this;
    }

    /** Sets a remark to follow the title. */
    public Plot note(String note) {
        fields.put("note", note);
        return this;
    }

    /** Sets the height in pixels, axes included; 240 by default. */
    public Plot height(int pixels) {
        fields.put("height", pixels);
        return this;
    }

    Map<String, Object> data() {
        return fields;
    }
}
