/* Edits by their meaning, as operations on GlobalIds. This one type serves the list of unsaved
 * changes, crash recovery, and carrying edits to another copy of a model. */

#pragma once

#include "ifc/fit-names.h"
#include "model/document/fit-field-key.h"
#include "model/document/fit-traits.h"
#include "schema/fit-family.h"

G_BEGIN_DECLS

/* Each takes one thing about a terminal from an old value to a new one, which is all that merging
 * and inverting need to know. The rest is its row in fit-operation.c. A diff lists them in this
 * order. */
typedef enum
{
  FIT_CHANGE_ADOPT,       /* the new value is the family's name; NULL takes the adoption back */
  FIT_CHANGE_CREATE_TYPE, /* the new value is the family's name */
  FIT_CHANGE_ASSIGN_TYPE, /* the values are types' keys */
  FIT_CHANGE_SET_FIELD,   /* to NULL: clear it */
  FIT_CHANGE_REMOVE_TYPE, /* the old value is the family's name */
  FIT_N_OPERATIONS,
} FitOperation;

/* Whether a new value keeps to the standard of the file that it comes from. */
typedef enum
{
  FIT_CHANGE_REGULAR,
  FIT_CHANGE_IRREGULAR_VALUE,    /* that file holds it, though it could not be typed in */
  FIT_CHANGE_IRREGULAR_PROPERTY, /* only other versions than that file's define the property */
} FitChangeRegularity;

typedef struct
{
  FitOperation operation;
  char *terminal;      /* FitTerminal.key */
  char *terminal_name; /* for messages, should the terminal be gone; may be NULL */
  /* Where it sets a field, these four are as in FitField. Otherwise they are zero. */
  FitFieldSort sort;
  char *set_name;
  GStrv path;
  char *field_key;
  FitValue *old_value;
  FitValue *new_value;
  FitChangeRegularity regularity;
  /* Its file's version keeps a fact there for want of a place in the catalogue: see fit-fact.h. */
  gboolean is_at_home;
  /* The old property in full, with its description, unit and so on, so that reverting loses none
   * of that. It means something only in the document that it came from, and may be NULL. */
  char *old_record;
  /* Where the change puts the property in its place, by renaming it or merging its copies: the
   * names that it had. Otherwise NULL. */
  char *former_set_name;
  char *former_name;
  /* What a property or a type has besides its values, such as a description, a unit or a shape, as
   * names each followed by a text. Both are NULL unless the change makes them differ. */
  GStrv old_details;
  GStrv new_details;
  /* Where it assigns a type: the names of the two, should they be gone. Either may be NULL. */
  char *old_type_name;
  char *new_type_name;
  FitNames *names; /* backs its set name, path and field key */
} FitChange;

typedef struct FitChangeSet FitChangeSet;

/* Copies the texts, and shares the values. */
FitChange *fit_change_new (FitOperation operation, const char *terminal, const char *terminal_name,
                           const FitValue *old_value, const FitValue *new_value);
/* The same for values that are texts, or NULL. */
FitChange *fit_change_new_of_texts (FitOperation operation, const char *terminal,
                                    const char *terminal_name, const char *old_text,
                                    const char *new_text);
void fit_change_set_field (FitChange *self, FitFieldSort sort, const char *set_name,
                           const char *const *path);
void fit_change_set_former_names (FitChange *self, const char *set_name, const char *name);
/* Takes both. */
void fit_change_take_details (FitChange *self, GStrv old_details, GStrv new_details);
gboolean fit_change_has_details (const FitChange *self);
void fit_change_set_type_names (FitChange *self, const char *old_name, const char *new_name);
/* Whether its former names differ from its present ones. */
gboolean fit_change_renames (const FitChange *self);
FitChange *fit_change_copy (const FitChange *self);
FitChange *fit_change_invert (const FitChange *self);
void fit_change_free (FitChange *self);
/* Whether it creates or removes its terminal. */
gboolean fit_change_is_about_existence (const FitChange *self);

/* Takes @text, and adds nothing if that is NULL. @details may point to NULL. */
void fit_change_details_take (GStrv *details, const char *name, char *text);
/* NULL if there is none of that name, or @details is NULL. */
const char *fit_change_details_find (const char *const *details, const char *name);

FitChangeSet *fit_change_set_new (void);
FitChangeSet *fit_change_set_copy (const FitChangeSet *self);
void fit_change_set_free (FitChangeSet *self);
/* Takes @change. Two changes to one thing become one, or none if the second takes the first back.
 */
void fit_change_set_add (FitChangeSet *self, FitChange *change);
void fit_change_set_add_all (FitChangeSet *self, const FitChangeSet *later);
/* For changes that do not follow on from those of @self, but were made instead: each replaces the
 * one to the same thing. */
void fit_change_set_put_all (FitChangeSet *self, const FitChangeSet *others);
/* Removes the changes to the same things as @others. */
void fit_change_set_remove_all (FitChangeSet *self, const FitChangeSet *others);
/* What is noted of its terminals (see fit-change-traits.h), or NULL. It goes along when the changes
 * are copied or added to others. */
FitTraitTable *fit_change_set_get_traits (const FitChangeSet *self);
/* Shares @traits, which may be NULL, in place of what it had of the same terminals. */
void fit_change_set_put_traits (FitChangeSet *self, FitTraitTable *traits);
void fit_change_set_drop_traits (FitChangeSet *self);
guint fit_change_set_get_size (const FitChangeSet *self);
/* Of FitChange, oldest first. */
const GList *fit_change_set_list (const FitChangeSet *self);
/* Of FitChange, or NULL if @terminal has none. */
const GPtrArray *fit_change_set_list_for (const FitChangeSet *self, const char *terminal);
const FitChange *fit_change_set_find (const FitChangeSet *self, const char *terminal,
                                      const char *field_key);
/* For an @operation other than setting a field. NULL if @terminal has no such change. */
const FitChange *fit_change_set_find_operation (const FitChangeSet *self, const char *terminal,
                                                FitOperation operation);
const FitChange *fit_change_set_find_creation (const FitChangeSet *self, const char *terminal);
/* What @terminal was called before the changes, or else is called by them. NULL if none says. */
const char *fit_change_set_find_name (const FitChangeSet *self, const char *terminal);
/* The change to the same thing as @other, or NULL. */
const FitChange *fit_change_set_find_like (const FitChangeSet *self, const FitChange *other);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitChange, fit_change_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (FitChangeSet, fit_change_set_free)

G_END_DECLS
