package dev.bivi.generator;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.ToolProvider;

/** Reads the descriptions in one folder, and writes their twins beneath another. */
public final class Generator {
  private Generator() {}

  public static void main(String[] folders) throws IOException {
    Path out = Files.createDirectories(Path.of(folders[1]));
    Map<String, Description> loops = read(Path.of(folders[0]));
    loops.putAll(read(Networks.class, Networks.runs()));
    List<Code> codes = new ArrayList<>();
    for (Description loop : loops.values()) {
      if (loop.kind == Description.Kind.BLOCK_MAP) {
        BlockMap blocks = new BlockMap(loop, loops);
        Code entry = new Code(Code.SCALAR, loop.name, loop.source.name);
        entry.add("%s\npublic class %s extends Loop {", loop.comment(), loop.name);
        blocks.writeScalar(entry);
        writeFamily(blocks, entry, codes);
        codes.add(blocks.writeSimd());
      } else {
        codes.add(new ScalarTwin(loop).write());
        codes.add(new SimdTwin(loop, loops, null, 0).write());
      }
    }
    List<Family> families = new ArrayList<>(List.of(new Transposes(), new SumTrees()));
    families.addAll(Networks.families());
    for (Family family : families) {
      String name = family.heading().name();
      Code entry =
          new Code(Code.SCALAR, name, family.getClass().getNestHost().getSimpleName() + ".java");
      entry.add(
          "/** %s */\npublic final class %2$s {\nprivate %2$s() {}",
          family.heading().purpose(), name);
      writeFamily(family, entry, codes);
    }
    Set<String> names =
        codes.stream().filter(Code::isScalar).map(code -> code.name).collect(Collectors.toSet());
    Map<Path, String> files = new TreeMap<>();
    codes.forEach(code -> files.put(out.resolve(code.path()), code.text(names)));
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

  /** Adds the twins of each size, and finishes the class that callers see. */
  private static void writeFamily(Family family, Code entry, List<Code> codes) throws IOException {
    Map<String, Description> loops = read(family.getClass(), family.descriptions());
    for (int size = Family.SMALLEST; size <= Family.LARGEST; size++) {
      Description loop = Objects.requireNonNull(loops.get(family.heading().name() + size));
      codes.add(new ScalarTwin(loop).write());
      codes.add(new SimdTwin(loop, loops, family, size).write());
    }
    family.writeEntry(loops.values().iterator().next(), entry);
    entry.add("}");
    codes.add(entry);
  }

  private static Map<String, Description> read(Path folder) throws IOException {
    List<JavaFileObject> files = new ArrayList<>();
    for (Path path : sourcesIn(folder)) {
      files.add(file(path.getFileName().toString(), Files.readString(path)));
    }
    return parse(files);
  }

  private static Map<String, Description> read(Class<?> author, String text) throws IOException {
    return parse(List.of(file(author.getNestHost().getSimpleName() + ".java", text)));
  }

  private static JavaFileObject file(String name, String text) {
    return new SimpleJavaFileObject(URI.create("text:/" + name), JavaFileObject.Kind.SOURCE) {
      @Override
      public String getCharContent(boolean lenient) {
        return text;
      }
    };
  }

  private static Map<String, Description> parse(List<JavaFileObject> files) throws IOException {
    JavaCompiler javac = ToolProvider.getSystemJavaCompiler();
    JavacTask task =
        (JavacTask) javac.getTask(null, null, null, List.of("-proc:none"), null, files);
    Map<String, Description> loops = new TreeMap<>();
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
    return loops;
  }
}
