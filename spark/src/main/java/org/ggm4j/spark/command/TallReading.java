package org.ggm4j.spark.command;

import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.ggm4j.CovarianceAccumulator;
import org.ggm4j.InvalidInputException;
import org.ggm4j.Warning;
import org.ggm4j.cli.input.values.Dataset;
import org.ggm4j.cli.input.values.Parts;
import org.ggm4j.cli.input.values.Request;
import org.ggm4j.cli.input.values.Table;
import org.ggm4j.solver.Solver;
import org.ggm4j.spark.internal.MomentTree;
import org.ggm4j.spark.internal.Parcel;

/** Reduces a tall table on the executors, with the command's own reader on each part. */
final class TallReading {
    /** Each part may have a note of every kind, and a few of them tell enough. */
    private static final int MOST_OF_A_KIND = 3;

    private record Notes(Parts.Seen seen, List<Warning> notices) implements Serializable {
        Notes followedBy(Notes later) {
            return new Notes(seen.followedBy(later.seen), noticesWith(later.notices));
        }

        List<Warning> noticesWith(List<Warning> later) {
            Map<String, Integer> counts = new HashMap<>();
            return Stream.concat(notices.stream(), later.stream())
                    .distinct()
                    .filter(notice -> counts.merge(notice.code(), 1, Integer::sum) <= MOST_OF_A_KIND)
                    .toList();
        }
    }

    private TallReading() {}

    /** Returns nothing if the table cannot be read in parts after all. */
    static Optional<Dataset> read(
            Input input, long[] lines, Table start, Request request, String backend, Consumer<Warning> notices) {
        JavaRDD<Parcel<MomentTree.Part<Notes>>> parts = input.mapParts(lines, (first, part, found) -> {
            try (Solver solver = MomentTree.solver(backend)) {
                Parts table = new Parts(request.table(first, found::add), request.missing());
                CovarianceAccumulator sums = solver.accumulator(table.names().size());
                Parts.Seen seen = table.reduce(part, null, sums);
                for (Warning notice : found) {
                    if (notice.code().equals("second-table")) {
                        throw new InvalidInputException(
                                notice.finding() + " A file that is read in parts may hold only one");
                    }
                }
                return MomentTree.Part.of(sums, new Notes(seen, found));
            }
        });
        Input.End end = input.end(lines);
        Parts table = new Parts(start, request.missing());
        MomentTree.Total<Notes> total = MomentTree.reduce(
                parts,
                Notes::followedBy,
                (before, sums) -> end.read((first, part, found) -> new Notes(
                        new Parts(request.table(first, found::add), request.missing())
                                .reduce(part, before.seen(), sums),
                        before.noticesWith(found))),
                table.names(),
                backend);
        Notes notes = total.whole().notes();
        // Within a reading, a refusal gets the name of the file.
        Optional<Dataset> read = input.read(
                notices, first -> table.finish(notes.seen(), total.whole().sums(), total.findings(), notices));
        read.ifPresent(whole -> notes.notices().forEach(notices));
        return read;
    }
}
