package org.ggm4j.internal;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.ggm4j.InvalidInputException;

/** The default names of variables, and the check of given ones. */
public final class Names {
    private Names() {}

    public static List<String> numbered(int count) {
        String[] names = new String[count];
        for (int j = 0; j < count; j++) {
            names[j] = "V" + (j + 1);
        }
        return List.of(names);
    }

    public static List<String> checked(List<String> names, int count) {
        if (names.size() != count) {
            throw new InvalidInputException(names.size() + " names were given for " + count + " variables");
        }
        Set<String> seen = new HashSet<>();
        for (String name : names) {
            if (!seen.add(name)) {
                throw new InvalidInputException("the name \"" + name + "\" is given to two variables");
            }
        }
        return List.copyOf(names);
    }
}
