package stoa.internal.cli;

import java.lang.invoke.MethodHandleProxies;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import stoa.internal.trading.runtime.ServerLog;

/**
 * Turns SIGTERM and SIGINT into a request to stop. A shutdown hook would not do: the JVM would exit
 * with status 143, and close its log while the server was still stopping.
 */
final class StopSignal {
  private final CountDownLatch raised = new CountDownLatch(1);

  /**
   * Starts to listen. By reflection, because javac warns of any mention of this supported class.
   */
  StopSignal() {
    try {
      Class<?> signal = Class.forName("sun.misc.Signal");
      Class<?> handler = Class.forName("sun.misc.SignalHandler");
      var raise =
          MethodHandles.publicLookup().bind(raised, "countDown", MethodType.methodType(void.class));
      Object listener =
          MethodHandleProxies.asInterfaceInstance(
              handler, MethodHandles.dropArguments(raise, 0, signal));
      for (String name : List.of("TERM", "INT")) {
        signal
            .getMethod("handle", signal, handler)
            .invoke(null, signal.getConstructor(String.class).newInstance(name), listener);
      }
    } catch (ReflectiveOperationException e) {
      ServerLog.warn("this JVM hides signals, so a stop will be abrupt, though safe");
    }
  }

  /** Waits for the signal, and runs a task every second meanwhile. */
  void await(Runnable meanwhile) throws InterruptedException {
    for (boolean stop = false; !stop; ) {
      try {
        stop = raised.await(1, TimeUnit.SECONDS);
      } catch (OutOfMemoryError full) {
        // Even waiting takes a little memory, and this is when the task matters most.
        Thread.sleep(1000);
      }
      meanwhile.run();
    }
  }
}
