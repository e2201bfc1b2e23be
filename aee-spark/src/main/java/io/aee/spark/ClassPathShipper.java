package io.aee.spark;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.JarURLConnection;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.jar.JarOutputStream;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaSparkContext;

/** Sends the executors what they lack of the driver's class path. To learn what that is, it asks one of them. */
final class ClassPathShipper {
    private ClassPathShipper() {}

    static void ship(JavaSparkContext context, ClassLoader loader) {
        if (context.isLocal()) {
            return;
        }
        try {
            Set<String> there = new HashSet<>();
            context.jars().forEach(jar -> there.add(jar.substring(jar.lastIndexOf('/') + 1)));
            // This class goes first, since the executor needs it to answer.
            Path own = pathOf(
                    ClassPathShipper.class.getProtectionDomain().getCodeSource().getLocation());
            send(context, own, there);
            there.addAll(context.parallelize(List.of(0), 1)
                    .map(unused -> namesOnClassPath())
                    .first());
            for (Path entry : entries(loader)) {
                if (!entry.equals(own)) {
                    send(context, entry, there);
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("cannot send the class path to Spark: " + e.getMessage(), e);
        }
    }

    /** Returns the JARs and folders that a loader and its parents read, however they came to be on its path. */
    static Set<Path> entries(ClassLoader loader) throws IOException {
        Set<Path> entries = new LinkedHashSet<>();
        for (String name : List.of("", JarFile.MANIFEST_NAME)) {
            for (URL url : Collections.list(loader.getResources(name))) {
                if (url.openConnection() instanceof JarURLConnection jar) {
                    entries.add(pathOf(jar.getJarFileURL()));
                } else if (name.isEmpty() && url.getProtocol().equals("file")) {
                    entries.add(pathOf(url));
                }
            }
        }
        return entries;
    }

    /** Returns a JAR of a folder's files, unless it has no classes: a folder of settings may hold secrets. */
    static Optional<Path> pack(Path folder) throws IOException {
        List<Path> files;
        try (Stream<Path> tree = Files.walk(folder)) {
            files = tree.filter(Files::isRegularFile).toList();
        }
        if (files.stream().noneMatch(file -> file.toString().endsWith(".class"))) {
            return Optional.empty();
        }
        Path jar = Files.createTempFile("aee-classes", ".jar");
        jar.toFile().deleteOnExit();
        try (JarOutputStream out = new JarOutputStream(Files.newOutputStream(jar))) {
            for (Path file : files) {
                out.putNextEntry(new JarEntry(folder.relativize(file).toString().replace(File.separatorChar, '/')));
                Files.copy(file, out);
            }
        }
        return Optional.of(jar);
    }

    private static void send(JavaSparkContext context, Path entry, Set<String> there) throws IOException {
        Optional<Path> jar = Files.isDirectory(entry) ? pack(entry) : Optional.of(entry);
        if (jar.isPresent() && there.add(jar.get().toFile().getName())) {
            context.addJar(jar.get().toUri().toString());
        }
    }

    private static List<String> namesOnClassPath() {
        return Arrays.stream(System.getProperty("java.class.path", "").split(File.pathSeparator))
                .map(entry -> new File(entry).getName())
                .toList();
    }

    private static Path pathOf(URL url) throws IOException {
        try {
            return Path.of(url.toURI());
        } catch (URISyntaxException e) {
            throw new IOException(url + " is not a file", e);
        }
    }
}
