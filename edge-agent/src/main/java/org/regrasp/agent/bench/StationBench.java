package org.regrasp.agent.bench;

import java.io.IOException;
import java.util.function.Consumer;
import org.regrasp.signal.BadInputException;

/** The station's benchmarks. They use a temporary folder and stand-in devices of their own, and never a rig's. */
public final class StationBench {
    public static final int USUAL_RUNS = 10;
    public static final int USUAL_ENDURANCE_MINUTES = 60;

    private StationBench() {}

    /** A run has 40 trials that can close the hand. In {@code realTime} no part of it is hurried, so it takes over five minutes. */
    public static LatencyResult latency(int runs, boolean realTime, Consumer<String> progress) throws IOException {
        BadInputException.require(runs >= 1 && runs <= 20, "The benchmark takes 1 to 20 runs");
        return new LatencyBench(realTime).run(runs, progress);
    }

    /** Starts {@code station run} a few times, through the class that holds the agent's main method. */
    public static FootprintResult footprint(Class<?> agentMain, Consumer<String> progress) throws IOException {
        return new FootprintBench().run(agentMain, progress);
    }

    /** 41 channels at 2400 Hz. An hour of signal takes about two minutes, and 1 GB of temporary disk space. */
    public static EnduranceResult endurance(int minutes, Consumer<String> progress) throws IOException {
        BadInputException.require(
                minutes >= 1 && minutes <= 120, "The endurance benchmark takes 1 to 120 minutes of signal");
        return new EnduranceBench().run(minutes, progress);
    }
}
