package dev.bivi.generator;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;

/** Reads the descriptions in one folder, and writes their twins beneath another. */
public final class Generator {
  private Generator() {}

  public static void main(String[] folders) throws IOException {
    Path out = Files.createDirectories(Path.of(folders[1]));
    Map<String, Description> loops = read(Path.of(folders[0]));
    Map<Path, String> files = new TreeMap<>();
    for (Description loop : loops.values()) {
      for (Code code : List.of(new ScalarTwin(loop).write(), new SimdTwin(loop, loops).write())) {
        files.put(out.resolve(code.path()), code.text(loops.keySet()));
      }
    }
    for (Path old : sourcesIn(out)) {
      // A file that stays as it is gives the compiler no reason to run.
      if (!files.remove(old, Files.readString(old))) {
        Files.delete(old);
      }
    }
    for (Map.Entry<Path, String> file : files.entrySet()) {
      Files.createDirectories(file.getKey().getParent());
      Files.writeString(file.getKey(), file.getValue());
    }
  }

  private static List<Path> sourcesIn(Path folder) throws IOException {
    try (Stream<Path> all = Files.walk(folder)) {
      return all.filter(path -> path.toString().endsWith(".java")).toList();
    }
  }

  private static Map<String, Description> read(Path folder) throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    Map<String, Description> loops = new TreeMap<>();
    try (StandardJavaFileManager files =
        javac.getStandardFileManager(null, null, StandardCharsets.UTF_8)) {
      JavacTask task =
          (JavacTask)
              javac.getTask(
                  null,
                  files,
                  null,
                  List.of("-proc:none"),
                  null,
                  files.getJavaFileObjectsFromPaths(sourcesIn(folder)));
      for (CompilationUnitTree unit : task.parse()) {
        Source source = new Source(unit, Trees.instance(task).getSourcePositions());
        for (Tree holder : unit.getTypeDecls()) {
          for (Tree member : ((ClassTree) holder).getMembers()) {
            if (member instanceof ClassTree loop) {
              loops.put(loop.getSimpleName().toString(), new Description(source, loop));
            }
          }
        }
      }
    }
    return loops;
  }
}
