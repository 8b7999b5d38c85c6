package org.dengraph.benchmarks;

/** How the engine's cost for one changed relation grows with the graph. */
public final class ScalingBenchmark {
    private ScalingBenchmark() {}

    public static void main(String[] args) {
        new EngineRun(new Relations(Relations.Shape.HUB, 100_000)).run(20_000);
        for (Relations.Shape shape : Relations.Shape.values()) {
            int steps = shape == Relations.Shape.RING ? 10 : 10_000;
            double firstMicros = 0;
            for (int size = 100_000; size <= 10_000_000; size *= 10) {
                EngineRun engine = new EngineRun(new Relations(shape, size));
                engine.run(steps / 5);
                System.gc();
                EngineRun.Cost cost = engine.run(steps);
                firstMicros = firstMicros == 0 ? cost.microsPerFlip() : firstMicros;
                System.out.printf(
                        "%s, %,d relations: %,.2f us per change (%.1fx), %.1f memberships change per step%n",
                        shape,
                        size,
                        cost.microsPerFlip(),
                        cost.microsPerFlip() / firstMicros,
                        cost.membershipsPerStep());
            }
        }
    }
}
