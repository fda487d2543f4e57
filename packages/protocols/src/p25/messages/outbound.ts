// What a site sends. message-type.ts explains the layouts.
import { HARRIS, MOTOROLA, type Row, STANDARD, type Table } from './message-type.ts';

const TWO_UNITS = 'target:24 source:24';
const TWO_CALLS = 'channel:16 group:16 channel2:16 group2:16';
const EXPLICIT = 'channel:16 uplinkChannel:16';
const HOME = 'wacn:20 system:12';
const SITE = 'system:12 rfss:8 site:8 channel:16 serviceClass:8';
const SITE_STATE = 'lra:8 conventional:1 failed:1 current:1 networked:1';
const BAND = 'spacing:10 base:32';
const PATCH = 'supergroup:16 member1:16 member2:16 member3:16';
const REGROUP = 'active:1 sequence:5 supergroup:16 keyId:16';

const UNIT_GRANT = {
  single: `channel:16 ${TWO_UNITS}`,
  alternate: `source:24 serviceOptions:8 targetWacn:8 ${HOME} sourceId:24 target:24 ${EXPLICIT} targetWacn:12 targetSystem:12 targetId:24`,
};
const PHONE_GRANT = {
  single: 'serviceOptions:8 channel:16 timer:16 unit:24',
  alternate: `? unit:24 serviceOptions:8 -:8 ${EXPLICIT} timer:16 -:16`,
};

// prettier-ignore
const STANDARD_ROWS: readonly Row[] = [
  [0x00, 'GRP_V_CH_GRANT', 'Group call', 'grant', {
    single: 'serviceOptions:8 channel:16 group:16 source:24',
    alternate: `source:24 serviceOptions:8 -:24 ${EXPLICIT} group:16`,
  }],
  [0x02, 'GRP_V_CH_GRANT_UPDT', 'Group call under way', 'update', TWO_CALLS],
  [0x03, 'GRP_V_CH_GRANT_UPDT_EXP', 'Group call under way', 'update', `serviceOptions:8 -:8 ${EXPLICIT} group:16`],
  [0x04, 'UU_V_CH_GRANT', 'Private call', 'grant', UNIT_GRANT],
  [0x05, 'UU_ANS_REQ', 'Private call ringing', 'event', {
    single: `? serviceOptions:8 -:8 ${TWO_UNITS}`,
    alternate: `? target:24 serviceOptions:8 -:16 ${HOME} sourceId:24`,
  }],
  [0x06, 'UU_V_CH_GRANT_UPDT', 'Private call under way', 'update', { ...UNIT_GRANT, alternate: `? ${UNIT_GRANT.alternate}` }],
  [0x08, 'TELE_INT_CH_GRANT', 'Telephone call', 'grant', PHONE_GRANT],
  [0x09, 'TELE_INT_CH_GRANT_UPDT', 'Telephone call under way', 'update', PHONE_GRANT],
  [0x0a, 'TELE_INT_ANS_REQ', 'Telephone call ringing', 'event', '? digits:40 target:24'],
  [0x10, 'IND_DATA_CH_GRANT', 'Private data call', 'grant', `channel:16 ${TWO_UNITS}`],
  [0x11, 'GRP_DATA_CH_GRANT', 'Group data call', 'grant', 'serviceOptions:8 channel:16 group:16 source:24'],
  [0x12, 'GRP_DATA_CH_ANN', 'Group data call under way', 'update', `? ${TWO_CALLS}`],
  [0x13, 'GRP_DATA_CH_ANN_EXP', 'Group data call under way', 'update', `? serviceOptions:8 -:8 ${EXPLICIT} group:16`],
  [0x14, 'SNDCP_CH_GRANT', 'Packet data', 'grant', `dataOptions:8 ${EXPLICIT} target:24`],
  [0x15, 'SNDCP_PAGE_REQ', 'Packet data page', 'event', '? dataOptions:8 -:16 dataAccess:16 target:24'],
  [0x16, 'SNDCP_CH_ANN_EXP', 'Packet data channel', 'broadcast', `? dataOptions:8 autonomous:1 requested:1 -:6 ${EXPLICIT} dataAccess:16`],
  [0x18, 'STS_UPDT', 'Status', 'event', `unitStatus:8 userStatus:8 ${TWO_UNITS}`],
  [0x1a, 'STS_Q', 'Status query', 'event', `? -:16 ${TWO_UNITS}`],
  [0x1c, 'MSG_UPDT', 'Short message', 'event', `message:16 ${TWO_UNITS}`],
  [0x1d, 'RAD_MON_CMD', 'Radio monitor command', 'event', '-:14 txMultiplier:2 source:24 target:24'],
  [0x1e, 'RAD_MON_ENH_CMD', 'Enhanced radio monitor command', 'event', ''],
  [0x1f, 'CALL_ALERT', 'Call alert', 'event', `-:16 ${TWO_UNITS}`],
  [0x20, 'ACK_RSP_FNE', 'Acknowledged', 'event', {
    single: [
      'infoValid:1 extended:1=0 service:6 -:8 source:24 target:24',
      `infoValid:1 extended:1=1 service:6 ${HOME} target:24`,
    ],
  }],
  [0x21, 'QUE_RSP', 'Queued', 'event', 'infoValid:1 -:1 service:6 queueReason:8 info:24 target:24'],
  [0x24, 'EXT_FNCT_CMD', 'Command', 'event', 'function:16 argument:24 target:24'],
  [0x27, 'DENY_RSP', 'Denied', 'event', 'infoValid:1 -:1 service:6 denyReason:8 info:24 target:24'],
  [0x28, 'GRP_AFF_RSP', 'Affiliation', 'event', {
    single: 'global:1 -:5 result:2 announcementGroup:16 group:16 target:24',
    alternate: `target:24 ${HOME} groupId:16 announcementGroup:16 group:16 global:1 -:5 result:2 -:88`,
  }],
  [0x29, 'SCCB_EXP', 'Secondary control channel', 'broadcast', '? rfss:8 site:8 channel:16 -:8 uplinkChannel:16 serviceClass:8'],
  [0x2a, 'GRP_AFF_Q', 'Affiliation query', 'event', `-:16 ${TWO_UNITS}`],
  [0x2b, 'LOC_REG_RSP', 'Location registration', 'event', '-:6 result:2 group:16 rfss:8 site:8 target:24'],
  [0x2c, 'U_REG_RSP', 'Registration', 'event', {
    single: '-:2 result:2 system:12 sourceId:24 source:24',
    alternate: `source:24 ${HOME} sourceId:24 -:6 result:2 -:16`,
  }],
  [0x2d, 'U_REG_CMD', 'Registration command', 'event', `-:16 ${TWO_UNITS}`],
  [0x2e, 'AUTH_CMD', 'Authentication command', 'event', `? -:8 ${HOME} targetId:24`],
  [0x2f, 'U_DE_REG_ACK', 'Deregistration', 'event', `-:8 ${HOME} sourceId:24`],
  [0x30, 'SYNC_BCST', 'Synchronisation', 'broadcast', '? -:12 unsynchronised:1 freeRunning:1 microslotsUnlocked:1 correction:2 localOffsetFlag:1 localOffsetMinus:1 localOffsetHalfHours:5 yearOfCentury:7 month:4 day:5 hour:5 minute:6 microslot:13'],
  [0x31, 'AUTH_DMD', 'Authentication demand', 'event', { alternate: `? target:24 ${HOME} targetId:24 random:80 challenge:40` }],
  [0x32, 'AUTH_FNE_RESP', 'Authentication response', 'event', '? -:8 response:32 target:24'],
  [0x33, 'IDEN_UP_TDMA', 'Band plan, TDMA', 'broadcast', `identifier:4 channelType:4 sign:1 offset:13 ${BAND}`],
  [0x34, 'IDEN_UP_VU', 'Band plan', 'broadcast', `identifier:4 bandwidth:4 sign:1 offset:13 ${BAND}`],
  [0x35, 'TIME_DATE_ANN', 'Time and date', 'broadcast', '? dateValid:1 timeValid:1 localOffsetValid:1 -:1 localOffsetMinus:1 localOffsetMinutes:11 month:4 day:5 year:13 -:2 hour:5 minute:6 second:6 -:7'],
  [0x36, 'ROAM_ADDR_CMD', 'Roaming address command', 'event', `? stackOperation:8 ${HOME} targetId:24`],
  [0x37, 'ROAM_ADDR_UPDT', 'Roaming address update', 'event', { alternate: `? target:24 lastMessage:1 -:3 sequence:4 ${HOME}` }],
  [0x38, 'SYS_SRV_BCST', 'Services', 'broadcast', '? -:8 available:24 supported:24 priority:8'],
  [0x39, 'SCCB', 'Secondary control channel', 'broadcast', 'rfss:8 site:8 channel:16 serviceClass:8 channel2:16 serviceClass2:8'],
  [0x3a, 'RFSS_STS_BCST', 'Site status', 'broadcast', {
    single: `lra:8 -:3 networked:1 ${SITE}`,
    alternate: `lra:8 -:3 networked:1 system:12 -:16 rfss:8 site:8 ${EXPLICIT} serviceClass:8 -:8`,
  }],
  [0x3b, 'NET_STS_BCST', 'Network status', 'broadcast', {
    single: `lra:8 ${HOME} channel:16 serviceClass:8`,
    alternate: `lra:8 -:4 system:12 -:16 wacn:20 -:4 ${EXPLICIT} serviceClass:8`,
  }],
  [0x3c, 'ADJ_STS_BCST', 'Neighbour', 'broadcast', {
    single: `${SITE_STATE} ${SITE}`,
    alternate: `${SITE_STATE} system:12 rfss:8 site:8 ${EXPLICIT} serviceClass:8 wacn:20 -:4`,
  }],
  [0x3d, 'IDEN_UP', 'Band plan', 'broadcast', `identifier:4 bandwidth:9 sign:1 offset:8 ${BAND}`],
  [0x3e, 'P_PARM_BCST', 'Protection parameters', 'broadcast', { alternate: '? -:32 algorithm:8 keyId:16 inboundIndicator:72 outboundIndicator:72' }],
  [0x3f, 'P_PARM_UPDT', 'Protection update', 'event', '? -:16 algorithm:8 keyId:16 target:24'],
];

// prettier-ignore
const MOTOROLA_ROWS: readonly Row[] = [
  [0x00, 'MOT_PATCH_ADD', 'Patch', 'patch', PATCH],
  [0x01, 'MOT_PATCH_DELETE', 'Patch ended', 'patch', PATCH],
  [0x02, 'MOT_PATCH_CH_GRANT', 'Patch call', 'grant', {
    single: 'serviceOptions:8 channel:16 supergroup:16 source:24',
    alternate: `source:24 serviceOptions:8 -:8 ${EXPLICIT} supergroup:16 -:16`,
  }],
  [0x03, 'MOT_PATCH_CH_GRANT_UPDT', 'Patch call under way', 'update', 'channel:16 supergroup:16 channel2:16 supergroup2:16'],
  [0x04, 'MOT_EXT_FNCT_CMD', 'Command', 'event', '? function:16 argument:24 target:24'],
  [0x05, 'MOT_TRAFFIC_CH_ID', 'Traffic channel ID', 'broadcast', ''],
  [0x06, 'MOT_QUE_RSP', 'Queued', 'event', '? infoValid:1 -:1 service:6 queueReason:8 info:24 target:24'],
  [0x07, 'MOT_DENY_RSP', 'Denied', 'event', '? flags:2 service:6 denyReason:8 info:24 target:24'],
  [0x08, 'MOT_ACK_RSP', 'Acknowledged', 'event', '? -:2 service:6 -:8 source:24 target:24'],
  [0x09, 'MOT_SYSTEM_LOADING', 'System loading', 'broadcast', ''],
  [0x0a, 'MOT_EMRG_ALARM', 'Emergency alarm', 'event', '? -:24 group:16 source:24'],
  [0x0b, 'MOT_BASE_STATION_ID', 'Station ID', 'broadcast', 'callSign:48 channel:16'],
  [0x0e, 'MOT_CC_SHUTDOWN', 'Control channel about to shut down', 'event', ''],
  [0x16, 'MOT_TDMA_DATA_CH_ANN', 'TDMA data channel', 'broadcast', `? unknown:16 ${EXPLICIT} unknown2:16`],
];

// prettier-ignore
const HARRIS_ROWS: readonly Row[] = [
  [0x30, 'HARRIS_REGROUP_CMD', 'Regroup', 'patch', {
    single: [
      `oneWay:1 ofGroup:1=1 ${REGROUP} algorithm:8 member1:16`,
      `oneWay:1 ofGroup:1=0 ${REGROUP} target:24`,
    ],
  }],
];

export const OUTBOUND: readonly Table[] = [
  { inbound: false, mfid: STANDARD, rows: STANDARD_ROWS },
  { inbound: false, mfid: MOTOROLA, rows: MOTOROLA_ROWS },
  { inbound: false, mfid: HARRIS, rows: HARRIS_ROWS },
];
