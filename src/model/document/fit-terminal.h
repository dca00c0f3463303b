/* A sanitary or air terminal: a type, or one installed occurrence. A terminal belongs to its
 * document, which keeps it up to date; its address stays valid as long as the document, though its
 * strings last only until the next edit. */

#pragma once

#include "ifc/fit-places.h"
#include "schema/fit-family.h"

G_BEGIN_DECLS

typedef enum
{
  FIT_ROLE_TYPE,
  FIT_ROLE_OCCURRENCE,
  FIT_ROLE_CANDIDATE, /* an element of a generic entity that may be a terminal */
  /* These two are no terminals, and count as gone, but can be made ones. */
  FIT_ROLE_OTHER,        /* any other element of a generic entity */
  FIT_ROLE_GENERIC_TYPE, /* such as a proxy's type */
} FitRole;

typedef struct FitTerminal FitTerminal;

struct FitTerminal
{
  guint64 record;
  char *global_id;
  char *key; /* the GlobalId, with the record's number where that is missing or repeated */
  const FitFamily *family; /* NULL unless it is a type or an occurrence */
  const char *entity;
  char *name; /* this, the description and the tag may be NULL */
  char *description;
  char *tag;
  char *own_kind;            /* its own PredefinedType; see fit_terminal_get_kind() */
  FitTerminal *type;         /* of an occurrence; may be NULL */
  FitTerminal *generic_type; /* of an element without a @type; may be NULL */
  GPtrArray *occurrences;    /* of a type, generic or not; NULL for the others */
  const FitPlace *storey;    /* these three may be NULL */
  const FitPlace *space;
  const FitPlace *inferred_space; /* from the geometry, where the file names no room */
  guint serial;                   /* from 0, in the order that its document met them */
  FitRole role : 8;
  guint is_gone : 1; /* not among its document's terminals, as after an undo */

  /* The roster's own */
  guint is_current : 1; /* its attributes need not be read again */
  guint is_present : 1; /* in the model, though it may be no terminal */
  guint is_located : 1;
};

/* Its type, unless that has no kind and the terminal itself has one. */
const FitTerminal *fit_terminal_get_kind_source (const FitTerminal *self);
/* The PredefinedType of that, or NULL where it is not set. */
const char *fit_terminal_get_kind (const FitTerminal *self);
/* The name, or a translated stand-in. Never NULL. */
const char *fit_terminal_get_title (const FitTerminal *self);
/* Its type or its generic type, or NULL. */
FitTerminal *fit_terminal_get_any_type (const FitTerminal *self);
/* What to call a type made for it: its generic type's name, or its own without an exporter's
 * running number. */
char *fit_terminal_dup_type_name (const FitTerminal *self);
/* The file's room, or else the inferred one, or else NULL. */
const FitPlace *fit_terminal_get_room (const FitTerminal *self);
/* Its title, which says so if it is inferred. "" if there is none. */
const char *fit_terminal_get_room_title (const FitTerminal *self);
/* "Ground floor · 1.04 Women", or what is known of that, which may be "". */
char *fit_terminal_dup_location (const FitTerminal *self);
/* That, or for a type "Toilet pan · 12 installed". */
char *fit_terminal_describe (const FitTerminal *self);
void fit_terminal_append_installed (GString *facts, guint count);
/* The GlobalId in a FitTerminal.key. */
char *fit_terminal_key_dup_global_id (const char *key);
const char *fit_role_get_name (FitRole role);
/* Whether each of the FitTerminal @terminals has @role. */
gboolean fit_terminal_all_have_role (const GPtrArray *terminals, FitRole role);
/* Those of the FitTerminal @terminals, by which any copy of their document finds them. */
GStrv fit_terminal_dup_keys (const GPtrArray *terminals);

G_END_DECLS
