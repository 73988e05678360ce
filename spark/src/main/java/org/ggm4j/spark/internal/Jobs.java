package org.ggm4j.spark.internal;

import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.function.Supplier;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.ggm4j.ClusterException;

/** Runs Spark jobs as the library runs its own work: an interrupt stops them, and its exceptions keep their meaning. */
public final class Jobs {
    private static final String INTERRUPT = "spark.job.interruptOnCancel";

    private Jobs() {}

    /** Starts a job whose tasks are interrupted if it is cancelled, which Spark does not do unasked. */
    public static <T> T interruptible(SparkContext context, Supplier<T> start) {
        String before = context.getLocalProperty(INTERRUPT);
        context.setLocalProperty(INTERRUPT, "true");
        try {
            return start.get();
        } finally {
            context.setLocalProperty(INTERRUPT, before);
        }
    }

    public static <T> List<T> collect(JavaRDD<T> items) {
        Future<List<T>> running = interruptible(items.context(), items::collectAsync);
        try {
            return running.get();
        } catch (InterruptedException e) {
            running.cancel(true);
            Thread.currentThread().interrupt();
            throw new CancellationException("the calling thread was interrupted");
        } catch (ExecutionException e) {
            throw ClusterException.explaining(e);
        }
    }
}
