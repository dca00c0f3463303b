/* How much Fitout accepts from a file. docs/files.md states each of these. */

#pragma once

#define FIT_MEBIBYTE ((guint64) 1024 * 1024)

/* Lists within lists in one record, and records that lead to records (units, complex properties) */
#define FIT_MAX_NESTING 64
#define FIT_MAX_STRING_BYTES (64 * FIT_MEBIBYTE)
#define FIT_MAX_RECORD_VALUES 16000000
#define FIT_MAX_ENTITY_NAMES 65535
/* Properties of one terminal, counting each part of a complex one */
#define FIT_MAX_PROPERTIES 10000
/* Records read and points made for one shape */
#define FIT_MAX_SHAPE_STEPS ((guint64) 6000000)

#define FIT_MAX_UNPACKED_BYTES (FIT_MEBIBYTE * 1024 * 32)
#define FIT_MAX_ZIP_MEMBERS 65535
#define FIT_MAX_ZIP_RATIO 200
/* Small archives may pack as well as they like. */
#define FIT_ZIP_RATIO_EXEMPT_BYTES (64 * FIT_MEBIBYTE)

/* Of a comment that is written in Fitout */
#define FIT_MAX_COMMENT_CHARACTERS 10000
