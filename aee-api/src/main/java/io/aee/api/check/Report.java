package io.aee.api.check;

import java.util.List;
import java.util.stream.Collectors;

/**
 * The outcomes of the checks of one plugin.
 *
 * @param subject what was checked, such as {@code target bumps}
 * @param findings one for each check that applies
 */
public record Report(String subject, List<Finding> findings) {
    /** Copies the findings. */
    public Report {
        findings = List.copyOf(findings);
    }

    /** Returns the names of the checks that came out this way. */
    public List<String> checks(Finding.Status status) {
        return findings.stream()
                .filter(finding -> finding.status() == status)
                .map(Finding::check)
                .toList();
    }

    /** Throws an {@link AssertionError} that holds this report, unless every check has passed. */
    public void assertPassed() {
        if (checks(Finding.Status.PASSED).size() < findings.size()) {
            throw new AssertionError(this);
        }
    }

    @Override
    public String toString() {
        return findings.stream().map(finding -> "\n  " + finding).collect(Collectors.joining("", subject, ""));
    }
}
