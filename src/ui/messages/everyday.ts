import {
  everydayDescriptions,
  everydayNames,
  type EverydayName,
} from '../../expression/builtins/everyday/descriptions.ts';

const helpMessages = Object.fromEntries(
  everydayNames.map((name) => [`everyday.${name}`, everydayDescriptions[name].help]),
) as Record<`everyday.${EverydayName}`, string>;

/** The everyday functions, and the project's settings that they work in. */
export const everydayHelpMessages = {
  ...helpMessages,
  'reference.everyday': 'Everyday functions',
  'command.projectSettings': 'Project settings…',
  'region.title': 'Project settings',
  'region.save': 'Save',
  'region.timeZone': 'Time zone',
  'region.timeZoneHint': 'Decides which day it is, wherever the project runs.',
  'region.locale': 'Locale',
  'region.localeHint': 'Decides how numbers, money and days are written, and how texts are sorted.',
  'region.samples': 'Today is {today}, and a number looks like {number}.',
  'paste.regionTaken': '{setting}: this project now has {theirs}, as the pasted nodes had.',
  'paste.regionKept': '{setting}: the pasted nodes had {theirs}, and now use this project’s {ours}.',
};
