package org.ggm4j.cli.input.layout;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One column of the file.
 *
 * @param cell its place in a row, from 0
 * @param scale how its words become numbers, if they do
 * @param numeric whether its first rows had numbers. One that was empty may yet turn out to be text.
 * @param words the different words of its first rows, if they are few and repeat
 */
public record Column(
        int cell,
        String name,
        Role role,
        String reason,
        @Nullable Scale scale,
        boolean numeric,
        List<String> words) {
    /** What a column is for. Only the first two are read. */
    public enum Role {
        VALUES,
        COVARIATE,
        TEXT,
        DATE,
        INDEX,
        ANNOTATION,
        EXCLUDED
    }

    public boolean isRead() {
        return role == Role.VALUES || role == Role.COVARIATE;
    }
}
