import { namesOf } from './naming';

/** Names that stand for the row itself, unless the row has such a field. */
export const WHOLE_NAMES = namesOf('profile account settings details info data preferences fields');

/** Inputs that would describe any part: the `url` of an avatar is not the user's. */
export const GENERAL_NAMES = namesOf('name title description url type size value text label content');
