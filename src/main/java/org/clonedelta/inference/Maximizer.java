package org.clonedelta.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.jspecify.annotations.Nullable;

/**
 * Maximises L within bounds and subject to C = 0, as a state machine: it proposes points and is told
 * their evaluations, so that one batch can serve many fits. Library optimisers own their loop.
 *
 * <p>Steps maximise a quadratic model of the augmented Lagrangian L − λC − ρC²/2 in a trust box. The
 * curvature is the scores' covariance while far from the top, and takes secant updates near it. The
 * fit has converged when a Hessian from differences of the gradient, at the point itself, promises
 * less than {@link #SETTLED} of total log-likelihood: 0.014 standard errors.
 */
final class Maximizer<E extends Evaluation> {
  private static final double SETTLED = 1e-4;
  private static final double CONSTRAINT_MET = 1e-7;

  /** Changes of L this small may be quadrature error, so they do not judge a step. */
  private static final double NOISE = 2e-3;

  private static final double DIFFERENCE_STEP = 3e-5;
  private static final int MOST_ROUNDS = 250;

  private final List<Coordinate> coordinates;
  private final int[] free;
  private double[] point;
  private E current;

  /** −∇²(L − λC) in units of each coordinate's step. */
  private RealMatrix curvature;

  private double multiplier;

  /** ρ as a multiple of the likelihood's own stiffness across the constraint. */
  private double stiffness;

  private double penalty;
  private double radius = 1;
  private double promised;
  private boolean cutShort;
  private boolean scoring = true;
  private boolean curvatureExact;
  private boolean differencing;
  private int roundsOnCurvature;
  private int rounds;
  private List<double[]> proposals = List.of();
  private boolean converged;

  Maximizer(
      List<Coordinate> coordinates, double[] start, E atStart, double multiplier, double stiffness) {
    this.coordinates = coordinates;
    this.multiplier = multiplier;
    this.stiffness = stiffness;
    free = IntStream.range(0, start.length).filter(i -> coordinates.get(i).free()).toArray();
    point = start;
    current = atStart;
    curvature = scaledInformation();
    propose();
  }

  /** The points to evaluate next; none once the fit has ended. */
  List<double[]> proposals() {
    return proposals;
  }

  void tell(List<E> evaluations) {
    rounds++;
    if (differencing) {
      if (!evaluations.stream().allMatch(Evaluation::finite)) {
        proposals = List.of();
        return;
      }
      takeDifferences(evaluations);
    } else {
      judge(proposals.get(0), evaluations.get(0));
    }
    propose();
  }

  double[] point() {
    return point;
  }

  E evaluation() {
    return current;
  }

  FitStatus status() {
    if (!converged) {
      return FitStatus.NOT_CONVERGED;
    }
    return atBounds().isEmpty() ? FitStatus.OK : FitStatus.AT_BOUND;
  }

  /** What a reader should know of how the fit ended; null if nothing. */
  @Nullable String remark() {
    if (!converged) {
      return Math.abs(current.constraint()) > 100 * CONSTRAINT_MET
          ? "no parameters were found at which the frequencies sum as they must"
          : "the likelihood was still changing after " + rounds + " rounds";
    }
    return atBounds().isEmpty() ? null : "at the end of its range: " + String.join(", ", atBounds());
  }

  Uncertainty uncertainty() {
    int[] inside = Arrays.stream(free).filter(i -> !coordinates.get(i).atBound(point[i])).toArray();
    if (!converged || inside.length == 0) {
      return Uncertainty.UNKNOWN;
    }
    return Uncertainty.at(
        curvature.getSubMatrix(inside, inside),
        pick(scaled(current.constraintGradient()), inside),
        direction -> unscaled(direction, inside));
  }

  private List<String> atBounds() {
    return Arrays.stream(free)
        .filter(i -> coordinates.get(i).atBound(point[i]))
        .mapToObj(i -> coordinates.get(i).name())
        .toList();
  }

  private void propose() {
    proposals = List.of();
    differencing = false;
    int[] moving = movingVariables();
    double violation = Math.abs(current.constraint());
    if (moving.length == 0) {
      converged = violation < CONSTRAINT_MET;
      return;
    }
    QuadraticModel model = model(moving);
    double remaining = model.gain(bestStep(model, moving, 1));
    scoring &= remaining > 10 && rounds < 12;
    boolean stalled = radius < 1e-7 || stiffness > 1e9 || rounds >= MOST_ROUNDS;
    boolean settled = remaining < SETTLED && violation < CONSTRAINT_MET;
    if (curvatureExact && (settled || stalled)) {
      converged = settled || (remaining < 10 * NOISE && violation < 100 * CONSTRAINT_MET);
    } else if (settled || stalled || (!scoring && !curvatureExact && roundsOnCurvature >= 10)) {
      differencing = true;
      proposals = Arrays.stream(free).mapToObj(this::displaced).toList();
    } else {
      RealVector step = bestStep(model, moving, radius);
      promised = model.gain(step);
      cutShort = step.getLInfNorm() >= radius;
      double[] next = unscaled(step, moving);
      Arrays.setAll(next, i -> coordinates.get(i).clamp(point[i] + next[i]));
      proposals = List.of(next);
    }
  }

  /** The free variables, less those that the gradient holds against a bound. */
  private int[] movingVariables() {
    RealVector pull = lagrangianGradient(current, multiplier + penalty * current.constraint());
    return Arrays.stream(free)
        .filter(i -> point[i] > coordinates.get(i).lowest() || pull.getEntry(i) > 0)
        .filter(i -> point[i] < coordinates.get(i).highest() || pull.getEntry(i) < 0)
        .toArray();
  }

  private QuadraticModel model(int[] moving) {
    RealMatrix own = curvature.getSubMatrix(moving, moving);
    RealVector normal = pick(scaled(current.constraintGradient()), moving);
    // The added identity keeps a flat direction from making the constraint look free to meet.
    RealMatrix firm =
        QuadraticModel.positive(own).add(MatrixUtils.createRealIdentityMatrix(moving.length));
    double compliance = normal.dotProduct(QuadraticModel.solve(firm, normal));
    penalty = compliance > 1e-30 ? stiffness / compliance : 0;
    return new QuadraticModel(
        pick(lagrangianGradient(current, multiplier + penalty * current.constraint()), moving),
        own.add(normal.outerProduct(normal).scalarMultiply(penalty)));
  }

  private RealVector bestStep(QuadraticModel model, int[] moving, double limit) {
    double[] low = new double[moving.length];
    double[] high = new double[moving.length];
    for (int i = 0; i < moving.length; i++) {
      Coordinate coordinate = coordinates.get(moving[i]);
      low[i] = Math.max(-limit, (coordinate.lowest() - point[moving[i]]) / coordinate.step());
      high[i] = Math.min(limit, (coordinate.highest() - point[moving[i]]) / coordinate.step());
    }
    return model.bestStep(low, high);
  }

  private void judge(double[] trial, E evaluation) {
    roundsOnCurvature++;
    RealVector step = new ArrayRealVector(trial.length);
    for (int i : free) {
      step.setEntry(i, (trial[i] - point[i]) / coordinates.get(i).step());
    }
    double gained = evaluation.finite() ? merit(evaluation) - merit(current) : -Double.MAX_VALUE;
    double ratio = promised < NOISE && gained > -NOISE ? 1 : gained / promised;
    if (!(ratio > 0.25)) {
      radius = step.getLInfNorm() * (ratio > 0 ? 0.5 : 0.25);
    } else if (ratio > 0.6) {
      radius = Math.min(1, Math.max(radius, 2.5 * step.getLInfNorm()));
    }
    if (!(ratio > 0.01)) {
      return;
    }
    if (!cutShort) {
      RealVector normal = scaled(current.constraintGradient());
      double expected = current.constraint() + normal.dotProduct(step);
      multiplier += penalty * expected;
      if (Math.abs(expected) > Math.max(CONSTRAINT_MET / 10, Math.abs(current.constraint()) / 30)
          && (!scoring || stiffness < 10)) {
        stiffness *= 5;
      }
    }
    RealVector change =
        lagrangianGradient(current, multiplier).subtract(lagrangianGradient(evaluation, multiplier));
    point = trial;
    current = evaluation;
    curvatureExact = false;
    if (scoring) {
      curvature = scaledInformation();
      roundsOnCurvature = 0;
    } else {
      secantUpdate(step, change);
    }
  }

  private double merit(Evaluation evaluation) {
    double constraint = evaluation.constraint();
    return evaluation.value() - constraint * (multiplier + penalty * constraint / 2);
  }

  /** The symmetric rank-one update, which allows the Lagrangian to be indefinite. */
  private void secantUpdate(RealVector step, RealVector change) {
    RealVector miss = change.subtract(curvature.operate(step));
    double along = miss.dotProduct(step);
    if (Math.abs(along) > 1e-3 * pick(miss, free).getNorm() * step.getNorm()) {
      curvature = curvature.add(miss.outerProduct(miss).scalarMultiply(1 / along));
    }
  }

  private double[] displaced(int index) {
    Coordinate coordinate = coordinates.get(index);
    double move = DIFFERENCE_STEP * coordinate.step();
    double[] next = point.clone();
    next[index] += point[index] + move > coordinate.highest() ? -move : move;
    return next;
  }

  private void takeDifferences(List<E> evaluations) {
    RealVector here = lagrangianGradient(current, multiplier);
    RealMatrix columns = MatrixUtils.createRealMatrix(point.length, point.length);
    for (int k = 0; k < free.length; k++) {
      int i = free[k];
      double move = (proposals.get(k)[i] - point[i]) / coordinates.get(i).step();
      RealVector there = lagrangianGradient(evaluations.get(k), multiplier);
      columns.setColumnVector(i, here.subtract(there).mapDivide(move));
    }
    curvature = columns.add(columns.transpose()).scalarMultiply(0.5);
    curvatureExact = true;
    scoring = false;
    roundsOnCurvature = 0;
    radius = Math.max(radius, 0.01);
  }

  private RealVector lagrangianGradient(Evaluation evaluation, double lambda) {
    return scaled(evaluation.gradient())
        .combine(1, -lambda, scaled(evaluation.constraintGradient()));
  }

  private RealVector scaled(double[] gradient) {
    RealVector scaled = new ArrayRealVector(gradient.length);
    for (int i : free) {
      scaled.setEntry(i, gradient[i] * coordinates.get(i).step());
    }
    return scaled;
  }

  private double[] unscaled(RealVector step, int[] variables) {
    double[] move = new double[point.length];
    for (int k = 0; k < variables.length; k++) {
      move[variables[k]] = step.getEntry(k) * coordinates.get(variables[k]).step();
    }
    return move;
  }

  private RealMatrix scaledInformation() {
    RealMatrix steps =
        MatrixUtils.createRealDiagonalMatrix(
            coordinates.stream().mapToDouble(Coordinate::step).toArray());
    return steps.multiply(MatrixUtils.createRealMatrix(current.information())).multiply(steps);
  }

  private static RealVector pick(RealVector vector, int[] entries) {
    return new ArrayRealVector(Arrays.stream(entries).mapToDouble(vector::getEntry).toArray());
  }
}
