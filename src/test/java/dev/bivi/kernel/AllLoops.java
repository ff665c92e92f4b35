package dev.bivi.kernel;

import dev.bivi.kernel.internal.dispatch.Loop;
import dev.bivi.kernel.internal.dispatch.Twins;
import java.io.File;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.net.URISyntaxException;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;

/** Finds every pair of twins, so that a new loop is tested without being listed here. */
final class AllLoops {
  private static final String PACKAGE = "dev.bivi.kernel.internal.loop.";

  private AllLoops() {}

  static List<Twins<?>> twins() {
    try {
      File classes =
          new File(Loop.class.getProtectionDomain().getCodeSource().getLocation().toURI());
      List<Twins<?>> found = new ArrayList<>();
      for (String file :
          new TreeSet<>(List.of(new File(classes, PACKAGE.replace('.', '/')).list()))) {
        Class<?> type = Class.forName(PACKAGE + file.replace(".class", ""));
        if (Loop.class.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers())) {
          Field listed = type.getDeclaredField("TWINS");
          listed.setAccessible(true);
          found.add((Twins<?>) listed.get(null));
        }
      }
      return found;
    } catch (ReflectiveOperationException | URISyntaxException e) {
      throw new AssertionError(e);
    }
  }
}
