package io.aee.api.host;

import io.aee.api.BadInputException;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Calls users' code while a model is being set up, so that its failures come out as one line. */
public final class UserCode {
    private UserCode() {}

    /** Returns a new instance of a class, which need not be public. */
    public static <T> T instantiate(Class<T> type) {
        try {
            Constructor<T> constructor = type.getDeclaredConstructor();
            constructor.setAccessible(true);
            return constructor.newInstance();
        } catch (NoSuchMethodException e) {
            throw new BadInputException(
                    type.getName() + " needs a constructor without arguments; a nested class must also be static", e);
        } catch (ReflectiveOperationException | LinkageError e) {
            throw failure("creating " + type.getName(), e);
        }
    }

    /** Returns what the code returns. A failure is reported as that of {@code doing}, such as "setting up bumps". */
    public static <T> T call(String doing, Supplier<T> code) {
        try {
            return Objects.requireNonNull(code.get(), "it returned null");
        } catch (RuntimeException | LinkageError | StackOverflowError e) {
            throw failure(doing, e);
        }
    }

    private static BadInputException failure(String doing, Throwable thrown) {
        Throwable cause = thrown;
        while (cause.getCause() != null
                && (cause instanceof InvocationTargetException
                        || cause instanceof ExceptionInInitializerError
                        || cause.getClass().getName().equals("com.google.inject.ProvisionException"))) {
            cause = cause.getCause();
        }
        if (cause instanceof BadInputException refusal) {
            return refusal;
        }
        String where = Stream.of(cause.getStackTrace())
                .filter(frame -> frame.getModuleName() == null
                        && !frame.getClassName().matches("(io\\.aee\\.(api|core|models|cli)|com\\.google)\\..*"))
                .findFirst()
                .filter(frame -> frame.getClassLoaderName() != null
                        && !frame.getClassLoaderName().equals("app"))
                .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .orElse("");
        return new BadInputException(doing + " failed: " + cause.toString().replaceAll("\\s+", " ") + where, cause);
    }
}
