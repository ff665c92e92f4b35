package dev.bivi.method.runtime;

import jdk.jfr.Category;
import jdk.jfr.Description;
import jdk.jfr.Event;
import jdk.jfr.EventType;
import jdk.jfr.FlightRecorder;
import jdk.jfr.Label;
import jdk.jfr.Name;
import jdk.jfr.StackTrace;
import org.jspecify.annotations.Nullable;

/** Marks stages and restarts in a flight recording. With no recorder it loads no event class. */
public final class FlightLog {
  private static final boolean AVAILABLE = ModuleLayer.boot().findModule("jdk.jfr").isPresent();

  private @Nullable Stage stage;

  @Name("dev.bivi.Stage")
  @Label("Stage")
  @Category("bivi")
  @Description("The iterations at one regularization")
  @StackTrace(false)
  static final class Stage extends Event {
    double regularization;
    long firstIteration;
    long lastIteration;
    double relativeGap;
  }

  @Name("dev.bivi.Restart")
  @Label("Restart")
  @Category("bivi")
  @Description("The inertia was reset, or the iterate replaced by the mean or by Newton's point")
  @StackTrace(false)
  static final class Restart extends Event {
    String cause = "";
    long iteration;
  }

  private static boolean isRecording() {
    return AVAILABLE && FlightRecorder.isInitialized() && Types.areWanted();
  }

  /** The recorder stays initialised after a recording, when events would only be garbage. */
  private static final class Types {
    private static final EventType STAGE = EventType.getEventType(Stage.class);
    private static final EventType RESTART = EventType.getEventType(Restart.class);

    private Types() {}

    static boolean areWanted() {
      return STAGE.isEnabled() || RESTART.isEnabled();
    }
  }

  public void beginStage(double regularization, long iteration) {
    if (isRecording()) {
      Stage begun = new Stage();
      begun.regularization = regularization;
      begun.firstIteration = iteration;
      begun.begin();
      stage = begun;
    }
  }

  public void endStage(long iteration, double relativeGap) {
    Stage ended = stage;
    if (ended != null) {
      ended.lastIteration = iteration;
      ended.relativeGap = relativeGap;
      ended.commit();
      stage = null;
    }
  }

  public void restart(String cause, long iteration) {
    if (isRecording()) {
      Restart restart = new Restart();
      restart.cause = cause;
      restart.iteration = iteration;
      restart.commit();
    }
  }
}
