package main

// Where there is a C compiler, package net links the C library, which then starts Go's threads.
// Glibc gives each a malloc arena of 64 MiB and a stack of 8 MiB. Go has no use for them, but
// they count against "ulimit -v", and on sixteen cores they would leave nothing for the heap.
// Go starts threads before any of its own code runs, so only C can ask for less in time.

/*
#define _GNU_SOURCE
#include <malloc.h>
#include <pthread.h>

__attribute__((constructor)) static void keep_threads_small(void) {
#ifdef __GLIBC__
	mallopt(M_ARENA_MAX, 1);

	pthread_attr_t small;
	pthread_attr_init(&small);
	pthread_attr_setstacksize(&small, 512 << 10);
	pthread_setattr_default_np(&small);
	pthread_attr_destroy(&small);
#endif
}
*/
import "C"
