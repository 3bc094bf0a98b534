package dev.myogate.models.learn;

/** Kingma and Ba's optimiser for one matrix, with weight decay kept apart from the gradient. */
final class Adam {
    private static final double BETA1 = 0.9, BETA2 = 0.999, EPSILON = 1e-6;

    /** Summed over a batch by the caller, and cleared by each step. */
    final float[][] gradient;

    private final float[][] weights;
    private final double[][] mean;
    private final double[][] meanSquare;
    private double beta1Power = 1;
    private double beta2Power = 1;

    Adam(float[][] weights) {
        this.weights = weights;
        gradient = new float[weights.length][weights[0].length];
        mean = new double[weights.length][weights[0].length];
        meanSquare = new double[weights.length][weights[0].length];
    }

    void step(float rate, float decay) {
        beta1Power *= BETA1;
        beta2Power *= BETA2;
        for (int i = 0; i < weights.length; i++) {
            for (int j = 0; j < weights[i].length; j++) {
                double g = gradient[i][j];
                gradient[i][j] = 0;
                mean[i][j] = BETA1 * mean[i][j] + (1 - BETA1) * g;
                meanSquare[i][j] = BETA2 * meanSquare[i][j] + (1 - BETA2) * g * g;
                double size = Math.sqrt(meanSquare[i][j] / (1 - beta2Power)) + EPSILON;
                double direction = mean[i][j] / (1 - beta1Power) / size;
                weights[i][j] -= (float) (rate * (direction + decay * weights[i][j]));
            }
        }
    }
}
