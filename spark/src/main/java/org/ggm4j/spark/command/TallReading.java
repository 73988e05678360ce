package org.ggm4j.spark.command;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.values.Dataset;
import org.ggm4j.cli.input.values.Parts;
import org.ggm4j.cli.input.values.Request;
import org.ggm4j.cli.input.values.Table;
import org.ggm4j.cli.input.values.Tally;
import org.ggm4j.solver.Solver;
import org.ggm4j.spark.internal.MomentTree;
import org.ggm4j.spark.internal.Parcel;

/** Reduces a tall table on the executors, with the command's own reader on each part. */
final class TallReading {
    /** Each part may have a note of every kind, and a few of them tell enough. */
    private static final int MOST_OF_A_KIND = 3;

    private record Notes(Tally tally, List<Warning> notices) implements Serializable {
        Notes followedBy(Notes later) {
            tally.add(later.tally);
            Map<String, Integer> counts = new HashMap<>();
            return new Notes(
                    tally,
                    Stream.concat(notices.stream(), later.notices.stream())
                            .distinct()
                            .filter(notice -> !notice.code().equals("unmatched-flag")
                                    || (notices.contains(notice) && later.notices.contains(notice)))
                            .filter(notice -> counts.merge(notice.code(), 1, Integer::sum) <= MOST_OF_A_KIND)
                            .toList());
        }
    }

    private TallReading() {}

    static Dataset read(
            Input input, long[] lines, Table start, Request request, String backend, Consumer<Warning> notices) {
        JavaRDD<Parcel<MomentTree.Part<Notes>>> parts = input.mapParts(lines, (first, part, last, found) -> {
            try (Solver solver = MomentTree.solver(backend)) {
                Parts.Reduced reduced = new Parts(request.table(first, found::add), request.missing())
                        .reduce(part, last, solver::accumulator, found::add);
                for (Warning notice : found) {
                    if (!last && notice.code().equals("second-table")) {
                        throw new InvalidInputException(
                                notice.finding() + " A file that is read in parts may hold only one");
                    }
                }
                return MomentTree.Part.of(reduced.sums(), new Notes(reduced.tally(), found));
            }
        });
        Parts table = new Parts(start, request.missing());
        MomentTree.Total<Notes> total = MomentTree.reduce(parts, Notes::followedBy, table.names(), backend);
        total.notes().notices().forEach(notices);
        return table.finish(total.notes().tally(), total.covariance(), total.count(), total.findings(), notices);
    }
}
