package io.aee.models;

import io.aee.api.BadInputException;
import io.aee.models.internal.data.TextFile;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import javax.tools.ToolProvider;

/** Compiles one Java source file in memory. */
final class SourceCompiler {
    /** Later errors mostly follow from the first. */
    private static final int ERRORS_SHOWN = 5;

    /** One class from each library that a model may import, if the program has it. */
    private static final List<String> LIBRARIES = List.of(
            "io.aee.api.Target",
            "io.aee.core.Settings",
            "io.aee.kernels.RandomWalk",
            "io.aee.mixture.ModeJump",
            "io.aee.rings.QuantileRings",
            "org.apache.commons.math3.special.Gamma",
            "com.google.inject.Guice",
            "jakarta.inject.Inject");

    private SourceCompiler() {}

    /** Returns the byte code of each class by its name, or reports the errors with the user's own lines. */
    static Map<String, byte[]> compile(Path file) {
        JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
        if (compiler == null) {
            throw new BadInputException("compiling " + file + " needs a JDK, but " + System.getProperty("java.home")
                    + " has no compiler: set JAVA_HOME to a JDK");
        }
        String source = TextFile.read(file);
        DiagnosticCollector<JavaFileObject> diagnostics = new DiagnosticCollector<>();
        StandardJavaFileManager standard = compiler.getStandardFileManager(diagnostics, Locale.ROOT, null);
        try (Output output = new Output(standard)) {
            List<Path> libraries = new ArrayList<>();
            for (Path home : LIBRARIES.stream()
                    .flatMap(SourceCompiler::homeOf)
                    .distinct()
                    .toList()) {
                libraries.add(Files.isDirectory(home) ? home : output.open(home));
            }
            standard.setLocationFromPaths(StandardLocation.CLASS_PATH, libraries);
            standard.setLocation(StandardLocation.SOURCE_PATH, List.of());
            List<String> flags = List.of("-g", "-proc:none", "-Xlint:none");
            if (!compiler.getTask(
                            Writer.nullWriter(), output, diagnostics, flags, null, List.of(new Source(file, source)))
                    .call()) {
                throw new BadInputException(describe(file, source, diagnostics));
            }
            return output.classes;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Stream<Path> homeOf(String type) {
        try {
            Class<?> found = Class.forName(type, false, SourceCompiler.class.getClassLoader());
            return Stream.of(Path.of(
                    found.getProtectionDomain().getCodeSource().getLocation().toURI()));
        } catch (ClassNotFoundException absent) {
            return Stream.empty();
        } catch (URISyntaxException e) {
            throw new IllegalStateException("cannot locate " + type, e);
        }
    }

    private static String describe(Path file, String source, DiagnosticCollector<JavaFileObject> diagnostics) {
        List<Diagnostic<? extends JavaFileObject>> errors = diagnostics.getDiagnostics().stream()
                .filter(diagnostic -> diagnostic.getKind() == Diagnostic.Kind.ERROR)
                .toList();
        StringBuilder message = new StringBuilder(file + " does not compile:");
        for (Diagnostic<?> error : errors.subList(0, Math.min(ERRORS_SHOWN, errors.size()))) {
            message.append('\n').append(file).append(':').append(Math.max(1, error.getLineNumber()));
            message.append(": ").append(error.getMessage(Locale.ROOT));
            if (error.getPosition() != Diagnostic.NOPOS) {
                int at = (int) Math.min(error.getPosition(), source.length());
                int start = source.lastIndexOf('\n', at - 1) + 1;
                message.append('\n')
                        .append(source.substring(start).lines().findFirst().orElse(""));
                message.append('\n')
                        .append(source.substring(start, at).replaceAll("[^\t]", " "))
                        .append('^');
            }
        }
        if (errors.size() > ERRORS_SHOWN) {
            message.append("\nand ").append(errors.size() - ERRORS_SHOWN).append(" more");
        }
        return message.toString();
    }

    private static final class Source extends SimpleJavaFileObject {
        private final String text;

        Source(Path file, String text) {
            super(file.toUri(), Kind.SOURCE);
            this.text = text;
        }

        @Override
        public CharSequence getCharContent(boolean ignoreEncodingErrors) {
            return text;
        }

        /** Lets the file have any name, as the {@code java} launcher does. */
        @Override
        public boolean isNameCompatible(String simpleName, Kind kind) {
            return kind == Kind.SOURCE && !simpleName.endsWith("-info");
        }
    }

    private static final class Output extends ForwardingJavaFileManager<JavaFileManager> {
        private final Map<String, byte[]> classes = new TreeMap<>();

        private final List<FileSystem> archives = new ArrayList<>();

        Output(JavaFileManager standard) {
            super(standard);
        }

        /** Shows a JAR as a folder, which the compiler lists only where it needs to. It would first index a whole JAR. */
        Path open(Path jar) throws IOException {
            FileSystem archive = FileSystems.newFileSystem(jar);
            archives.add(archive);
            return archive.getPath("/");
        }

        /** The compiler would look for plugins of its own in the libraries, which have none. */
        @Override
        public ClassLoader getClassLoader(Location location) {
            return ClassLoader.getPlatformClassLoader();
        }

        @Override
        public void close() throws IOException {
            super.close();
            for (FileSystem archive : archives) {
                archive.close();
            }
        }

        @Override
        public JavaFileObject getJavaFileForOutput(
                Location location, String name, JavaFileObject.Kind kind, FileObject source) {
            return new SimpleJavaFileObject(source.toUri(), kind) {
                @Override
                public OutputStream openOutputStream() {
                    return new ByteArrayOutputStream() {
                        @Override
                        public void close() {
                            classes.put(name, toByteArray());
                        }
                    };
                }
            };
        }
    }
}
