package org.ggm4j;

/** Hears how far a solver's calls have come. */
@FunctionalInterface
public interface ProgressListener {
    /**
     * Reports progress, from any of the solver's threads but one at a time for each call of the solver. It should
     * return quickly; an exception thrown here ends that call.
     *
     * @param stage what is being done, in words meant for people
     * @param fraction an estimate, from 0 to 1, of how much of the stage is done
     */
    void onProgress(String stage, double fraction);
}
