package org.ggm4j.spi;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.Future;
import java.util.function.ObjIntConsumer;

/**
 * Runs a solver's tasks on other machines: the passes over wide data, and resamples. The module {@code ggm4j-spark} has one for Spark.
 * Every machine needs the same release of ggm4j, and a backend.
 */
public interface Cluster {
    /**
     * A piece of work as a value. It changes nothing, so it may be run again after a failure. It stops soon after its thread is interrupted.
     *
     * @param <S> what the tasks of one step share
     * @param <R> its result
     */
    interface Task<S, R> extends Serializable {
        /** Returns the result. Several tasks may use one {@code shared} at once. */
        R run(S shared);
    }

    /** Returns about how many tasks can run at once. */
    int slots();

    /**
     * Starts some tasks. They, their results and {@code shared} travel by Java serialisation. The same {@code shared} often serves several calls
     * in a row, and is then worth keeping where it is.
     *
     * @param results takes each task's result once, with the task's index. It is quick, and may be called from any thread.
     * @return what completes after the last result, or fails with a task's exception among its causes. Cancelling it stops the tasks.
     */
    <S, R> Future<?> submit(S shared, List<? extends Task<S, R>> tasks, ObjIntConsumer<R> results);
}
