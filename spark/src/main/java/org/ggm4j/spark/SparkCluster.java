package org.ggm4j.spark;

import java.io.Serializable;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.apache.spark.SimpleFutureAction;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.ggm4j.spark.internal.Jobs;
import org.ggm4j.spark.internal.Parcel;
import org.ggm4j.spi.Cluster;
import org.jspecify.annotations.Nullable;
import scala.concurrent.ExecutionContext;
import scala.jdk.javaapi.CollectionConverters;
import scala.runtime.AbstractFunction1;
import scala.runtime.BoxedUnit;

/**
 * Runs a solver's passes over wide data, and its resamples, on Spark's executors. Give it to {@code Solver.builder().cluster(...)}. Its jobs
 * belong to the calling thread's job group, and Spark repeats the tasks of an executor that is lost.
 */
public final class SparkCluster implements Cluster, AutoCloseable {
    /** Enough to even out the executors' speeds, and few enough that starting a Spark task costs little. */
    private static final int PARTITIONS_PER_SLOT = 16;

    private final JavaSparkContext context;
    private @Nullable Object lastShared;
    private @Nullable Broadcast<?> lastSent;

    private SparkCluster(SparkContext context) {
        this.context = JavaSparkContext.fromSparkContext(context);
    }

    /** Returns the cluster of a running context, which it never stops. */
    public static SparkCluster of(SparkContext context) {
        return new SparkCluster(context);
    }

    @Override
    public int slots() {
        return context.defaultParallelism();
    }

    @Override
    public <S, R> Future<?> submit(S shared, List<? extends Task<S, R>> tasks, ObjIntConsumer<R> results) {
        Broadcast<Parcel<S>> sent = send(shared);
        int count = Math.max(1, Math.min(tasks.size(), PARTITIONS_PER_SLOT * slots()));
        // Dealt like cards, since neighbouring tasks cost about the same.
        List<Parcel<List<Task<S, R>>>> hands = IntStream.range(0, count)
                .mapToObj(first -> new Parcel<>(IntStream.iterate(first, at -> at < tasks.size(), at -> at + count)
                        .<Task<S, R>>mapToObj(tasks::get)
                        .toList()))
                .toList();
        JavaRDD<Parcel<List<R>>> answers = context.parallelize(hands, count)
                .map(hand -> new Parcel<>(hand.content().stream()
                        .map(task -> task.run(sent.value().content()))
                        .toList()));
        return start(answers, (answer, first) -> {
            for (int at = 0; at < answer.content().size(); at++) {
                results.accept(answer.content().get(at), first + at * count);
            }
        });
    }

    /** Passes on each partition's one item as it arrives. */
    private <T> Future<?> start(JavaRDD<T> items, ObjIntConsumer<T> arrivals) {
        List<Object> partitions = IntStream.range(0, items.getNumPartitions())
                .<Object>mapToObj(Integer::valueOf)
                .toList();
        SimpleFutureAction<Boolean> job = Jobs.interruptible(
                context.sc(),
                () -> context.sc()
                        .<T, T, Boolean>submitJob(
                                items.rdd(),
                                new First<T>(),
                                CollectionConverters.asScala(partitions).toSeq(),
                                (partition, item) -> {
                                    arrivals.accept(item, (Integer) partition);
                                    return BoxedUnit.UNIT;
                                },
                                () -> true));
        CompletableFuture<Boolean> done = new CompletableFuture<>() {
            @Override
            public boolean cancel(boolean interrupt) {
                if (!isDone()) {
                    job.cancel();
                }
                return super.cancel(interrupt);
            }
        };
        job.onComplete(
                outcome -> outcome.isSuccess()
                        ? done.complete(true)
                        : done.completeExceptionally(outcome.failed().get()),
                ExecutionContext.global());
        return done;
    }

    private static final class First<T> extends AbstractFunction1<scala.collection.Iterator<T>, T>
            implements Serializable {
        private static final long serialVersionUID = 1L;

        @Override
        public T apply(scala.collection.Iterator<T> items) {
            return items.next();
        }
    }

    /** Spark frees an earlier broadcast once no job refers to it. */
    @SuppressWarnings({"unchecked", "ReferenceEquality"}) // The same object has the same type.
    private synchronized <S> Broadcast<Parcel<S>> send(S shared) {
        if (lastSent == null || lastShared != shared) {
            lastSent = context.broadcast(new Parcel<>(shared));
            lastShared = shared;
        }
        return (Broadcast<Parcel<S>>) lastSent;
    }

    /** Frees what the executors still hold. The cluster stays usable. */
    @Override
    public synchronized void close() {
        if (lastSent != null && !context.sc().isStopped()) {
            lastSent.unpersist(false);
        }
        lastSent = null;
        lastShared = null;
    }
}
