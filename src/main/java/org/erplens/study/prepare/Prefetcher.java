package org.erplens.study.prepare;

import java.util.Iterator;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Makes the next item on another thread while the present one is being used. */
final class Prefetcher<T> implements Iterator<T>, AutoCloseable {
  private final Iterator<T> source;
  private final ExecutorService thread = Executors.newSingleThreadExecutor();
  private CompletableFuture<Optional<T>> coming;

  Prefetcher(Iterator<T> source) {
    this.source = source;
    coming = fetch();
  }

  @Override
  public boolean hasNext() {
    return await().isPresent();
  }

  @Override
  public T next() {
    T item = await().orElseThrow();
    coming = fetch();
    return item;
  }

  @Override
  public void close() {
    thread.shutdownNow();
  }

  private CompletableFuture<Optional<T>> fetch() {
    return CompletableFuture.supplyAsync(
        () -> source.hasNext() ? Optional.of(source.next()) : Optional.empty(), thread);
  }

  private Optional<T> await() {
    try {
      return coming.join();
    } catch (CompletionException wrapped) {
      if (wrapped.getCause() instanceof Error error) {
        throw error;
      }
      throw wrapped.getCause() instanceof RuntimeException failure ? failure : wrapped;
    }
  }
}
