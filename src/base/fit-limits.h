/* How much Fitout accepts from a file. docs/files.md states each of these. */

#pragma once

#define FIT_MEBIBYTE ((guint64) 1024 * 1024)

/* The start of a file, which must show what sort it is */
#define FIT_HEAD_BYTES FIT_MEBIBYTE

/* Lists within lists in one record, and records that lead to records (units, complex properties) */
#define FIT_MAX_NESTING 64
#define FIT_MAX_STRING_BYTES (64 * FIT_MEBIBYTE)
#define FIT_MAX_RECORD_VALUES 16000000
#define FIT_MAX_ENTITY_NAMES 65535
/* Properties of one terminal, counting each part of a complex one */
#define FIT_MAX_PROPERTIES 10000
/* In metres, from the origin of a model to a terminal */
#define FIT_MAX_DISTANCE 1e9
/* Records read and points made for one shape */
#define FIT_MAX_SHAPE_STEPS ((guint64) 6000000)

#define FIT_MAX_UNPACKED_BYTES (FIT_MEBIBYTE * 1024 * 32)
#define FIT_MAX_ZIP_MEMBERS 65535
#define FIT_MAX_ZIP_RATIO 200
/* Small archives may pack as well as they like. */
#define FIT_ZIP_RATIO_EXEMPT_BYTES (64 * FIT_MEBIBYTE)

/* A change set or a journal must show within this many bytes that it is one. */
#define FIT_JSON_HEAD_BYTES 65536
#define FIT_MAX_JSON_BYTES (2048 * FIT_MEBIBYTE)
/* Of one change, or of the comments on one terminal */
#define FIT_MAX_JSON_ENTRY_BYTES (16 * FIT_MEBIBYTE)
#define FIT_MAX_JSON_ENTRY_VALUES 100000

/* Of a comment that is written in Fitout */
#define FIT_MAX_COMMENT_CHARACTERS 10000
